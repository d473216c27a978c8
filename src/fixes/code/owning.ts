/** Turns borrowed types into owned ones, and the expressions that produce them along with the types. */
import type { Expr } from "../../analyzer/syntax/ast.ts";
import type { Edit } from "../../compiler/diagnosis.ts";
import { insert, replace } from "../../compiler/edits.ts";
import type { Edits } from "../rank.ts";
import { type Code, type Located, within } from "./code.ts";
import { isUsedAfter } from "./effects.ts";
import { isStoringCall } from "./holders.ts";
import { calledName, calleesOf, isCall, outcomesOf, resultsOf } from "./items.ts";
import { append, prepend, unwrap } from "./rewrite.ts";
import { granting, isScalar } from "./traits.ts";
import { type Binding, baseOf, bindingOf, chainFrom, letOf, methodOn, nameOf, rootOf, usesOf } from "./variables.ts";

/** `&str` to `String`, `&[T]` to `Vec<T>`, `&T` to `T`, at every depth of a type's text. */
export function ownedTypeText(type: string): string {
  return type
    .replace(/&(?:'\w+ )?(?:mut )?/g, "&")
    .replace(/&str\b/g, "String")
    .replace(/&((?:\w+::)*)Path\b/g, "std::path::PathBuf")
    .replace(/&\[([^;]*?)\](?!\s*;)/g, "Vec<$1>")
    .replace(/&\(?(dyn [\w:]+(?:<[^<>]*>|\([^()]*\)(?: -> \w+)?)?)(?: \+ '\w+\))?/g, "Box<$1>")
    .replaceAll("&", "");
}

/** The call that makes an owned value of a reference to `target`. */
export function owningCall(target: string): string {
  if (target === "str") return ".to_string()";
  if (target === "Path") return ".to_path_buf()";
  if (/^\[[^;]*\]$/.test(target)) return ".to_vec()";
  return /^(?:OsStr|CStr|_|)$/.test(target) ? ".to_owned()" : ".clone()";
}

/** The adaptor that does the same for an iterator or an `Option` of references. */
export function owningAdaptor(target: string): string {
  if (target === "str") return ".map(String::from)";
  if (/^(?:Path|OsStr|\[[^;]*\]|_|)$/.test(target)) return ".map(ToOwned::to_owned)";
  return isScalar(target) || target.startsWith("&") ? ".copied()" : ".cloned()";
}

/** Splits `Name<A, B>` or `(A, B)` into its name and arguments. */
export function splitType(type: string): { name: string; parts: string[] } {
  const [, name = type, inside = ""] = /^([\w:]*)[<(](.*)[>)]$/s.exec(type) ?? [];
  const parts = [""];
  let depth = 0;
  for (const character of inside.replaceAll("->", "→")) {
    if ("<([".includes(character)) depth++;
    if (">)]".includes(character)) depth--;
    if (character === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return {
    name: name.replace(/^.*::/, ""),
    parts: parts.map((part) => part.trim()).filter((part) => part !== "" && !part.startsWith("'")),
  };
}

export const targetOf = (type: string): string | null => /^&(?:'\w+ )?(?:mut )?(.*)$/s.exec(type)?.[1] ?? null;

const VIEWS = /^(?:as_str|as_slice|as_ref|as_path|as_mut|as_mut_slice|borrow|deref)$/;

/** Edits after which `value`, of the borrowed `type`, has the owned type. With `mayMove`, locals are given away rather than cloned. */
export function owningValue(code: Code, value: Expr, type: string, mayMove: boolean, depth: number = 0): Edits {
  if (!type.includes("&")) return [];
  if (depth > 5) return null;
  const deeper = (expr: Expr | undefined, inner: string | undefined): Edits =>
    expr && inner ? owningValue(code, expr, inner, mayMove, depth + 1) : [];
  if (/^(?:block|if|match)$/.test(value.kind))
    return outcomesOf(value).map((outcome) => owningValue(code, outcome, type, mayMove, depth));
  if (isCall(value) && calleesOf(code, value).some((callee) => within(callee, value))) return [];
  const target = targetOf(type);
  if (target !== null) return owningReference(code, value, target, mayMove);
  const { name, parts } = splitType(type);
  if (value.kind === "tuple") return value.elements.map((element, index) => deeper(element, parts[index]));
  if (value.kind === "macro" && value.name === "vec") return deeper(value.args?.[0], type);
  if (value.kind === "array")
    return value.elements.map((element) => deeper(element, parts[0] ?? /^\[(.*);/.exec(type)?.[1]));
  if (value.kind === "repeat") return deeper(value.element, parts[0]);
  if (
    nameOf(value) === "None" ||
    (value.kind === "call" && /^(?:with_capacity|default|channel|sync_channel)$/.test(calledName(value))) ||
    /::new\(\)$/.test(code.text(value))
  ) {
    return value.kind === "call" ? owningTypesIn(code, value.callee) : [];
  }
  if (
    value.kind === "call" &&
    /^(?:Some|Ok|new)$/.test(calledName(value)) &&
    value.args.length === 1 &&
    !/^Box<dyn/.test(type)
  )
    return deeper(value.args[0], parts[0]);
  if (value.kind === "call" && calledName(value) === "Err") return deeper(value.args[0], parts[1]);
  const binding = bindingOf(code, value);
  if (binding && letOf(code, binding)) return owningVariable(code, binding, type, depth + 1);
  const element = parts[0] ?? "";
  if (value.kind === "method" && value.name.text === "collect")
    return [
      value.types.map((written) => owningTypesIn(code, written)),
      owningItems(code, value.receiver, /Map$/.test(name) ? `(${parts.join(", ")})` : element, depth),
    ];
  if (name === "Option") return owningItems(code, value, element, depth);
  if (name === "Result") {
    const [ok, error] = parts.map(targetOf);
    return append(code, value, (ok ? owningAdaptor(ok) : "") + (error ? ".map_err(ToOwned::to_owned)" : ""));
  }
  const item = /Iterator<Item\s*=\s*(.*?)>(?: \+ '\w+)?>?$/.exec(type)?.[1];
  if (item) {
    const iterator = value.kind === "call" && type.startsWith("Box<") ? value.args[0] : value;
    return iterator
      ? [owningItems(code, iterator, item, depth), insert(iterator.span.end, ".collect::<Vec<_>>().into_iter()")]
      : null;
  }
  const inner = targetOf(element);
  return name === "Vec" && inner ? append(code, value, `.into_iter()${owningAdaptor(inner)}.collect()`) : null;
}

/** Makes the items of an iterator or an `Option` owned. */
export function owningItems(code: Code, source: Expr, item: string, depth: number = 0): Edits {
  const closure = source.kind === "method" && source.name.text === "map" ? source.args[0] : undefined;
  if (closure?.kind === "closure")
    return resultsOf(code, closure).map((result) => owningValue(code, result, item, false, depth + 1));
  const target = targetOf(item);
  if (target !== null) return append(code, source, owningAdaptor(target));
  const { name, parts } = splitType(item);
  if (name !== "" || parts.length !== 2) return null;
  const [a, b] = ["a", "b"].map((variable, index) => {
    const inner = targetOf(parts[index] ?? "");
    return inner === null
      ? variable
      : isScalar(inner) || inner.startsWith("&")
        ? `*${variable}`
        : variable + owningCall(inner);
  });
  return append(code, source, `.map(|(a, b)| (${a}, ${b}))`);
}

function owningReference(code: Code, value: Expr, target: string, mayMove: boolean): Edits {
  let viewed = value;
  while (
    viewed.kind === "reference" ||
    (viewed.kind === "method" && VIEWS.test(viewed.name.text) && viewed.name.text !== "borrow") ||
    (viewed.kind === "index" && code.text(viewed.index) === "..") ||
    (viewed !== value && viewed.kind === "unary" && viewed.operator === "*")
  ) {
    viewed = baseOf(viewed) ?? viewed;
  }
  if (target.startsWith("dyn ") || target.startsWith("(dyn "))
    return viewed === value
      ? null
      : [
          replace({ start: value.span.start, end: viewed.span.start }, "Box::new("),
          replace({ start: viewed.span.end, end: value.span.end }, ")"),
        ];
  if (value.kind === "call" && calledName(value) === "new" && target.endsWith("Path") && value.args[0]) {
    const [text] = value.args;
    return replace(value.span, `std::path::PathBuf::from(${code.text(text)})`);
  }
  if (viewed.kind === "array")
    return [
      replace({ start: value.span.start, end: viewed.span.start }, "vec!"),
      replace({ start: viewed.span.end, end: value.span.end }, ""),
    ];
  const type = code.typeOf(viewed);
  const binding = bindingOf(code, rootOf(viewed));
  const isOwnedForm =
    type === ""
      ? viewed.kind !== "index"
      : (type.replace(/\{integer\}|\{float\}/, "") !== "" &&
          !/^&|^str$|^\[|^(?:Ref|RefMut|\w+Guard|Cow|Rc|Arc)</.test(type)) ||
        isScalar(type);
  const isLocal =
    viewed.kind === "path"
      ? binding !== null && (mayMove || code.isCopy(viewed))
      : !/^(?:field|index|unary)$/.test(viewed.kind) ||
        code.isCopy(viewed) ||
        (mayMove && viewed.kind === "field" && binding !== null && /^\w/.test(code.typeOf(binding)));
  const field = code.parent(value);
  const label =
    field?.kind === "struct-literal" ? field.fields.find((entry) => entry.value === value)?.name : undefined;
  if (viewed !== value && isOwnedForm && isLocal)
    return unwrap(label?.text === code.text(viewed) ? { start: label.span.start, end: value.span.end } : value, viewed);
  const alias = value.kind === "path" ? letOf(code, binding) : null;
  if (
    alias?.value &&
    !alias.type &&
    binding &&
    usesOf(code, binding).length === 1 &&
    (alias.value.kind === "reference" || (alias.value.kind === "method" && VIEWS.test(alias.value.name.text)))
  ) {
    return owningReference(code, alias.value, target, mayMove);
  }
  // A copy of a cell or a lock would no longer see, or make, the changes that the original is there to share.
  if (/^(?:\w*Cell|Mutex|RwLock|Atomic\w+)\b/.test(target)) return null;
  if (viewed === value && isScalar(target)) return prepend(code, value, "*");
  return [unwrap(value, viewed), append(code, viewed, owningCall(target)), granting(code, target, "Clone", value)];
}

/** Rewrites the references in the types written inside a piece of code. */
export function owningTypesIn(code: Code, piece: Located): Edit[] {
  const references = code.all("reference-type", piece);
  return references
    .filter((type) => !references.some((outer) => outer !== type && within(outer, type)))
    .map((type) => replace(type.span, ownedTypeText(code.text(type))));
}

/** A collection or `Option` variable that holds references: its annotation, its first value and all that is put into it. */
export function owningVariable(code: Code, binding: Binding, type: string, depth: number = 0): Edits {
  const statement = code.enclosing(binding, "let");
  if (!statement) return null;
  const first = statement.value ? owningValue(code, statement.value, type, true, depth + 1) : [];
  return [
    statement.type ? owningTypesIn(code, statement.type) : [],
    first,
    usesOf(code, binding).map((use) => owningStores(code, use, type, depth)),
  ];
}

/** Converts what is assigned to, pushed onto or inserted into a place. */
export function owningStores(code: Code, place: Expr, type: string, depth: number = 0): Edits {
  const parent = code.parent(place);
  const own = (value: Expr | undefined, inner: string | undefined): Edits => {
    if (!value || !inner) return [];
    const binding = bindingOf(code, rootOf(value));
    const isLastUse = binding !== null && !isUsedAfter(code, binding, value);
    return owningValue(code, value, inner, isLastUse, depth + 1);
  };
  if (parent?.kind === "assign" && parent.target === place) return own(parent.value, type);
  const call = methodOn(code, place);
  if (!call || !isStoringCall(call)) return [];
  const { name, parts } = splitType(type);
  if (call.name.text === "extend")
    return call.args[0] && parts[0] ? owningItems(code, call.args[0], parts[0], depth) : [];
  if (!/Map$/.test(name)) return own(call.args.at(-1), parts[0]);
  const pushed = chainFrom(code, call).find((part) => part !== call && part.kind === "method" && isStoringCall(part));
  const nested = pushed?.kind === "method" ? own(pushed.args.at(-1), splitType(parts[1] ?? "").parts[0]) : [];
  return [call.args.map((argument, index) => own(argument, parts[index])), nested];
}

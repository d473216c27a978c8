/** The places in a signature or a type where a lifetime stands or could stand. */
import type { Span } from "../../analyzer/facts.ts";
import type { AliasItem, FunctionItem, ImplItem, Name, Node, Type } from "../../analyzer/syntax/ast.ts";
import type { Edit } from "../../compiler/diagnosis.ts";
import { insert, replace } from "../../compiler/edits.ts";
import { type Code, type NodeOf, within } from "./code.ts";
import { lastName, type TypeItem, typeItems } from "./items.ts";
import { declareLifetime, removeFromList, rewritten } from "./rewrite.ts";
import { genericsAt } from "./traits.ts";

export interface Slot {
  span: Span;
  /** Null when it is elided or `'_`. */
  name: string | null;
  /** `reference`: after a `&`. `argument`: of a type such as `Parser<'a>`. `object`: the bound of a `dyn` or `impl` type. */
  kind: "reference" | "argument" | "object";
  /** For `&'a mut T<'b>`, true of the `'a`. */
  isOutermost: boolean;
  isMutable: boolean;
  set(lifetime: string): Edit[];
  /** Elides it. */
  clear(): Edit[];
}

const STD_WITH_LIFETIME =
  /^(?:Iter|IterMut|Chars|CharIndices|Lines|Split\w*|Cow|Ref|RefMut|\w+Guard|Keys|Values|Drain|Windows|Chunks)$/;

export function slotsIn(code: Code, type: Type): Slot[] {
  // Inside `Fn(&T) -> &U` and `fn(&T)`, an elided lifetime belongs to that signature.
  const callables = [
    ...code.all("function-type", type),
    ...code.all("trait-bound", type).filter(({ path }) => path.segments.at(-1)?.call),
  ];
  const isOwn = (inner: Node): boolean => !callables.some((callable) => callable !== inner && within(callable, inner));
  const references = code
    .all("reference-type", type)
    .filter((inner) => isOwn(inner) || inner.lifetime)
    .map((inner): Slot => {
      const at = inner.span.start + code.text(inner).indexOf("&") + 1;
      const written = inner.lifetime && {
        start: inner.lifetime.span.start,
        end: inner.lifetime.span.end + (/^\s*/.exec(code.source.slice(inner.lifetime.span.end))?.[0].length ?? 0),
      };
      return {
        span: inner.span,
        name: named(inner.lifetime),
        kind: "reference",
        isOutermost: inner === type,
        isMutable: inner.mutable,
        set: (lifetime) => [replace(written ?? { start: at, end: at }, `${lifetime} `)],
        clear: () => (written ? [replace(written, "")] : []),
      };
    });
  const paths = [...code.all("path-type", type), ...code.all("trait-bound", type)]
    .filter(isOwn)
    .flatMap((inner) => argumentSlots(code, inner));
  const objects = [...code.all("dyn-type", type), ...code.all("impl-type", type)]
    .filter((inner) => isOwn(inner) && code.parent(inner)?.kind !== "reference-type")
    .map((inner): Slot => {
      const written = inner.bounds.find((bound) => bound.kind === "lifetime-bound");
      const previous = written && inner.bounds[inner.bounds.indexOf(written) - 1];
      return {
        span: inner.span,
        name: named(written?.lifetime ?? null),
        kind: "object",
        isOutermost: false,
        isMutable: false,
        set: (lifetime) => [written ? replace(written.span, lifetime) : insert(inner.span.end, ` + ${lifetime}`)],
        clear: () =>
          !written
            ? []
            : inner.kind === "impl-type" && previous
              ? [replace({ start: previous.span.end, end: written.span.end }, "")]
              : [replace(written.span, "'_")],
      };
    });
  return [...references, ...paths, ...objects].sort((a, b) => a.span.start - b.span.start);
}

const named = (lifetime: Name | null): string | null => (lifetime && lifetime.text !== "'_" ? lifetime.text : null);

function argumentSlots(code: Code, type: NodeOf<"path-type" | "trait-bound">): Slot[] {
  const segment = type.path.segments.at(-1);
  if (!segment || segment.name === "Self") return [];
  const base = { span: type.span, kind: "argument", isOutermost: false, isMutable: false } as const;
  if (segment.lifetimes.length > 0) {
    return segment.lifetimes.map((lifetime) => ({
      ...base,
      name: named(lifetime),
      set: (to) => [replace(lifetime.span, to)],
      clear: () => [replace(lifetime.span, "'_")],
    }));
  }
  const item = [...typeItems(code), ...code.all("alias"), ...code.all("trait")].find(
    ({ name }) => name.text === segment.name,
  );
  const count = item ? item.generics.lifetimes.length : Number(STD_WITH_LIFETIME.test(segment.name));
  if (count === 0) return [];
  return [
    {
      ...base,
      name: null,
      set: (to) => [addLifetimeArgument(code, type, Array(count).fill(to).join(", "))],
      clear: () => [],
    },
  ];
}

function addLifetimeArgument(code: Code, type: NodeOf<"path-type" | "trait-bound">, lifetime: string): Edit {
  const last = type.path.segments.at(-1)?.lifetimes.at(-1);
  if (last) return insert(last.span.end, `, ${lifetime}`);
  const open = code.text(type).indexOf("<");
  return open < 0 ? insert(type.span.end, `<${lifetime}>`) : insert(type.span.start + open + 1, `${lifetime}, `);
}

export function lifetimesAt(code: Code, node: Node): string[] {
  return genericsAt(code, node).flatMap(({ lifetimes }) => lifetimes.map(({ name }) => name.text));
}

/** A name that is free in a node and in all around it. */
export function freshLifetime(code: Code, ...nodes: Node[]): string {
  const taken = new Set(
    nodes.flatMap((node) => [...lifetimesAt(code, node), ...(code.text(node).match(/'[a-z]\b/g) ?? [])]),
  );
  return [..."abcdefgh"].map((letter) => `'${letter}`).find((name) => !taken.has(name)) ?? "'z";
}

export function declareOnItem(
  code: Code,
  item: FunctionItem | TypeItem | ImplItem | AliasItem,
  lifetime: string,
): Edit {
  const at =
    item.kind === "impl" ? item.span.start + code.text(item).indexOf("impl") + "impl".length : item.name.span.end;
  return declareLifetime(item.generics, at, lifetime);
}

function mentionsOf(code: Code, item: TypeItem | AliasItem): NodeOf<"path-type">[] {
  return code.all("path-type").filter((type) => lastName(type.path) === item.name.text);
}

export function implsOf(code: Code, item: TypeItem | AliasItem): ImplItem[] {
  return code.all("impl").filter((impl) => mentionsOf(code, item).some((type) => within(impl.type, type)));
}

/** Gives a type a new lifetime parameter, and so every `impl` of it and every type that contains it. */
export function addingLifetime(
  code: Code,
  item: TypeItem | AliasItem,
  lifetime: string,
  seen: Set<Node> = new Set(),
): Edit[] {
  if (seen.has(item)) return [];
  seen.add(item);
  const uses = mentionsOf(code, item).flatMap((type): Edit[] => {
    const owner = code.enclosing(type, "struct", "enum", "alias", "impl", "function", "static", "const");
    const impl = code.enclosing(type, "impl");
    const pass = (name: string): Edit => addLifetimeArgument(code, type, name);
    if (owner?.kind === "impl") return [declareOnItem(code, owner, lifetime), pass(lifetime)];
    if (
      impl &&
      implsOf(code, item).includes(impl) &&
      (owner?.kind === "alias" || (owner?.kind === "function" && owner.output && within(owner.output, type)))
    )
      return [pass(lifetime)];
    if (owner?.kind === "struct" || owner?.kind === "enum" || (owner?.kind === "alias" && !impl)) {
      const existing = owner === item ? undefined : owner.generics.lifetimes[0]?.name.text;
      return existing ? [pass(existing)] : [pass(lifetime), ...addingLifetime(code, owner, lifetime, seen)];
    }
    return type.path.segments.at(-1)?.lifetimes.length ? [pass("'_")] : [];
  });
  return [declareOnItem(code, item, lifetime), ...uses];
}

/** The reverse, for a type whose fields no longer borrow. */
export function removingLifetime(code: Code, item: TypeItem, lifetime: string): Edit[] {
  const index = item.generics.lifetimes.findIndex(({ name }) => name.text === lifetime);
  const declared = item.generics.lifetimes[index];
  const passed = mentionsOf(code, item).flatMap((type) => type.path.segments.at(-1)?.lifetimes[index] ?? []);
  return declared ? [declared.name, ...passed].map(({ span }) => removeFromList(code, span)) : [];
}

/** Removes the lifetime parameters of functions and impls that `edits` leave without a use. */
export function droppingUnused(code: Code, edits: Edit[]): Edit[] {
  const distinct = [...new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit])).values()];
  return [...code.all("function"), ...code.all("impl")].flatMap((item) => {
    const inside = distinct.filter((edit) => within(item, edit));
    const count = (text: string, name: string): number => text.split(new RegExp(`${name}\\b`)).length - 1;
    const unused = item.generics.lifetimes.filter(
      ({ name, bounds }) =>
        bounds.length === 0 &&
        count(code.text(item), name.text) > 1 &&
        count(rewritten(code, item, inside), name.text) === 1,
    );
    return unused.slice(0, 1).map(({ name }) => removeFromList(code, name.span));
  });
}

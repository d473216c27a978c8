/** Name resolution for items. */

import type { Span } from "../../facts.ts";
import type { Crate } from "./crate.ts";
import { type AdtDef, type Definition, type Module, type Namespace, OUTSIDE, type TraitDef } from "./definitions.ts";

/** Names that mean std's when a paste leaves out its `use` lines. Those that people often define themselves are not here. */
const CUSTOMARY_IMPORTS: ReadonlyMap<string, string[]> = new Map(
  Object.entries({
    "": "thread fs io mem env fmt cmp iter ptr process collections",
    collections: "HashMap HashSet BTreeMap BTreeSet VecDeque BinaryHeap LinkedList",
    sync: "mpsc Arc Mutex MutexGuard RwLock Condvar OnceLock LazyLock",
    "sync::mpsc": "Sender SyncSender Receiver",
    "sync::atomic": "AtomicBool AtomicUsize",
    rc: "Rc",
    cell: "Cell RefCell Ref RefMut OnceCell",
    borrow: "Borrow Cow",
    pin: "Pin",
    marker: "PhantomData",
    fs: "File",
    io: "BufReader BufWriter BufRead Read stdin stdout",
    path: "Path PathBuf",
    time: "Duration Instant",
    thread: "JoinHandle",
    fmt: "Debug Display Formatter",
    hash: "Hash",
    any: "Any",
    iter: "Peekable",
    cmp: "Reverse",
    ffi: "CStr CString",
    ops: "Deref DerefMut Index IndexMut Add Sub Mul Div AddAssign",
    str: "FromStr Chars",
  }).flatMap(([module, names]) =>
    names.split(" ").map((name) => [name, [...module.split("::").filter(Boolean), name]] as const),
  ),
);

const MAX_IMPORT_DEPTH = 8;

/** Looks a name up as the first segment of a path. */
export function lookUp(from: Module, name: string, namespace: Namespace, depth: number = 0): Definition | undefined {
  const { crate } = from;
  if (namespace === "type") {
    if (name === "crate") return crate.root;
    if (name === "self") return enclosing(from);
    if (name === "super") return memberOf(enclosing(from), name, namespace);
  }
  for (let module: Module | null = from; module; module = module.isBlock ? module.parent : null) {
    const found = memberOf(module, name, namespace, depth);
    if (found) return found;
  }
  if (namespace === "type" && (name === "std" || name === "core" || name === "alloc")) return crate.std.root;
  return inPrelude(crate.std, name, namespace);
}

/** As `lookUp`, but a customary std name is taken for std's, and the missing import is noted. */
export function lookUpLeniently(from: Module, name: string, namespace: Namespace, span: Span): Definition | undefined {
  const found = lookUp(from, name, namespace);
  const customary = found ? undefined : CUSTOMARY_IMPORTS.get(name);
  if (!customary) return found;
  from.crate.gap("name", span, name);
  return resolveImport(from.crate.std.root, customary, namespace);
}

export function memberOf(
  parent: Definition,
  name: string,
  namespace: Namespace,
  depth: number = 0,
): Definition | undefined {
  if (parent.kind === "outside") return OUTSIDE;
  if (parent.kind === "adt")
    return parent.item?.kind === "enum" ? parent.variants.find((v) => v.name === name) : undefined;
  if (parent.kind !== "module" || depth > MAX_IMPORT_DEPTH) return undefined;
  if (name === "super") return parent.parent ? enclosing(parent.parent) : OUTSIDE;
  const own = parent.names[namespace].get(name);
  if (own) return own;
  const imported = parent.imports.get(name);
  if (imported) {
    const found = resolveImport(parent, imported, namespace, depth + 1);
    if (found) return found;
    if (!resolveImport(parent, imported, namespace === "type" ? "value" : "type", depth + 1)) return OUTSIDE;
  }
  for (const glob of parent.globs) {
    if (glob[0] === name) continue;
    const source = resolveImport(parent, glob, "type", depth + 2);
    const found = source && source.kind !== "outside" ? memberOf(source, name, namespace, depth + 2) : undefined;
    if (found) return found;
  }
  return undefined;
}

export function resolveImport(
  from: Module,
  path: string[],
  namespace: Namespace,
  depth: number = 0,
): Definition | undefined {
  const spaceAt = (at: number): Namespace => (at === path.length - 1 ? namespace : "type");
  const first = path[0] ?? "";
  const isStdRoot = first === "std" || first === "core" || first === "alloc";
  let current = isStdRoot ? from.crate.std.root : lookUp(from, first, spaceAt(0), depth);
  for (let at = 1; current && at < path.length; at++) current = memberOf(current, path[at] ?? "", spaceAt(at), depth);
  return current;
}

function enclosing(module: Module): Module {
  return module.isBlock && module.parent ? enclosing(module.parent) : module;
}

const preludes: WeakMap<Crate, Record<Namespace, Map<string, Definition>>> = new WeakMap();

function inPrelude(std: Crate, name: string, namespace: Namespace): Definition | undefined {
  let prelude = preludes.get(std);
  if (!prelude) {
    prelude = { type: new Map(), value: new Map() };
    preludes.set(std, prelude);
    const module = std.root.names.type.get("prelude");
    for (const [imported, path] of module?.kind === "module" ? module.imports : []) {
      for (const space of ["type", "value"] as const) {
        const found = resolveImport(std.root, path, space);
        if (found) prelude[space].set(imported, found);
      }
    }
  }
  return prelude[namespace].get(name);
}

export function isInPrelude(crate: Crate, trait: TraitDef): boolean {
  return inPrelude(crate.std, trait.name, "type") === trait;
}

const stdItems: WeakMap<Crate, Map<string, Definition | undefined>> = new WeakMap();

function stdItem(crate: Crate, path: string): Definition | undefined {
  const known = stdItems.get(crate.std) ?? new Map<string, Definition | undefined>();
  if (!known.has(path))
    stdItems.set(crate.std, known.set(path, resolveImport(crate.std.root, path.split("::"), "type")));
  return known.get(path);
}

/** A std trait that the language itself relies on, as in `ops::Deref`. */
export function stdTrait(crate: Crate, path: string): TraitDef {
  const found = stdItem(crate, path);
  if (found?.kind !== "trait") throw new Error(`The std declarations lack the trait ${path}.`);
  return found;
}

export function stdAdt(crate: Crate, path: string): AdtDef {
  const found = stdItem(crate, path);
  if (found?.kind !== "adt") throw new Error(`The std declarations lack the type ${path}.`);
  return found;
}

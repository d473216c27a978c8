import { type Token, tokenize } from "./tokens.ts";

/** Words that mean the same here. */
const SAME = `
  vec, vector
  fn, func, function
  var, variable
  ref, reference, &
  mut, mutable, mutability
  arg, argument, param, parameter
  ptr, pointer
  addr, address
  int, integer
  iter, iterator
  impl, implement
  init, initialize
  alloc, allocate
  deref, dereference
  const, constant
  temp, tmp, temporary
  ub, undefined
  elem, element, item
  hashmap, map
  closure, lambda
  big, large, huge
  own, owner, ownership
  mutate, modify, change, edit, update, alter
  cheap, inexpensive
  expensive, costly, cost, slow
  nul, null
  multiple, several
  println, print
  uninit, uninitialized
  allow, accept, permit, legal
  refuse, reject, complain, forbid, illegal, disallow
  begin, start
  create, build, make, construct
  remove, pop
`;

/** What learners say, then what the articles call it. */
const MEANS = `
  list, arraylist -> vec
  dict, dictionary, hash map, hash table, hashtable, btreemap, cache -> hashmap
  object, class, instance, record -> struct
  member, property, attribute -> field
  number, i32, u32, i64, u64, usize, f64, primitive -> integer
  text -> string
  substring -> slice str
  ampersand, by reference, by ref -> & reference
  asterisk, star -> dereference
  exclamation, bang -> macro
  question mark -> ?
  apostrophe, tick, 'a -> lifetime
  &mut -> mutable
  mutable reference, mutable borrow, mut ref, mutable ref, exclusive reference, borrow mutably -> &mut
  readonly, read only, frozen -> immutable
  writable, writeable, editable, changeable -> mutable
  overwrite, reassign -> assign
  redeclare, redefine, same name, declare twice, declare again -> shadow
  anonymous function, callback, handler, listener -> closure
  one shot, only once -> fnonce
  duplicate, deep copy -> clone copy
  memcpy, bitwise, shallow -> copy bytes
  consume, eat, swallow, steal, kill, use up, use it up, give away, hand over, transfer, by value -> move consume
  gone, disappear, vanish, lose, lost, unusable, anymore, no longer -> move
  hand, give -> pass
  give back, hand back, hand out, give out -> return
  lend, loan -> borrow
  afterwards, afterward, later -> after
  destroy, deallocate, dealloc, free, release, dispose, clean up, cleanup, destructor, finalizer, raii, die -> drop
  delete, erase -> remove drop
  closing brace, closing bracket, curly, braces, end of block -> scope
  early, sooner -> before drop
  location, memory location, same place, same spot -> address
  relocate -> move address
  stay put, fixed address, stable address, never move -> pin
  space, how big, sizeof -> size
  performance, perf, overhead, efficient, inefficient, fast, faster, wasteful -> cost
  append, add to -> push
  stash, save, put, remember -> store keep
  grab, fetch, extract, pull out, take out -> take
  look up, lookup -> lookup get
  chop, cut, divide, partition, carve -> split chunks
  piece, half, halves, section, portion, region, segment -> part split chunks
  at once, same time, simultaneously, together, both -> two simultaneously
  2, second, twice, pair -> two
  cycle, circular, cyclic, each other, parent, graph, doubly -> cycle weak graph
  itself, own field, same struct -> referential
  loop over, loop through, go through, walk, traverse, foreach -> iterate
  worker, background, concurrent, concurrently, parallel, multithreaded, multithreading, cores -> thread
  thread safe, threadsafe -> send sync
  lock -> mutex
  refcount, ref count, reference count, reference counted, shared_ptr, shared pointer, multiple owners -> rc arc
  unique_ptr, heap allocate, malloc -> box heap
  message passing, mpsc, sender, receiver, queue -> channel
  increment, bump, tally -> counter
  singleton, global, everywhere, whole program, program wide -> global static
  lazy_static, once_cell, lazy static -> lazylock oncelock
  build time, compile time, precompute, precomputed, ahead of time, constexpr, bake -> const compile build
  startup, first use -> lazy runtime
  hardcoded, hard coded, quoted, quotes -> literal
  c, extern, dll, winapi, win32, libc, foreign, native, bindgen, c_void, c_char -> ffi
  junk, gibberish, garbled, corrupted -> garbage
  crash, blow up -> panic
  hang, stuck, freeze, never ends, never finishes, forever -> deadlock block
  getter, accessor -> method return reference
  setter -> method mutate
  constructor, ctor -> new constructor
  chain, chaining, fluent -> builder
  interface -> trait
  polymorphism, virtual, heterogeneous, different types -> dyn
  template -> generic
  newtype -> tuple struct
  import -> use import
  convert, turn into, conversion -> convert
  unpack, destructure -> pattern destructure
  switch -> match
  future, await, tokio -> async
  dangle, stale pointer, use after free -> dangle
  outlive, last long, live longer -> outlive lifetime
  nll, non lexical -> nll last
  cow, copy on write -> cow make_mut
  works, fine, no error -> compile allow
  dead, invalid -> move consume
  pay, price -> cost
  under the hood, behind the scenes, internally, physically -> implement memory bytes
  gather -> collect
  dest, dst -> destination output
  src -> source input
  launch, boot -> runtime
  view, window -> slice
  two times, multiple times, second time, repeatedly -> twice
  giant, massive, million, enormous, heavy -> large
  2d, matrix, grid -> nested row
`;

export interface Synonym {
  /** The tokens of the query that it stands for. */
  start: number;
  length: number;
  terms: string[];
  /** The same meaning, and not just a related one. */
  exact: boolean;
}

interface Entry {
  phrase: string[];
  terms: string[];
  exact: boolean;
}

let entries: Map<string, Entry[]> | undefined;

export function findSynonyms(tokens: readonly Token[]): Synonym[] {
  return tokens.flatMap((token, start) =>
    (table().get(token.term) ?? [])
      .filter(({ phrase }) => phrase.every((term, at) => tokens[start + at]?.term === term))
      .map(({ phrase, terms, exact }) => ({ start, length: phrase.length, terms, exact })),
  );
}

/** The learners' words, so that a slip in one of them can be corrected too. */
export function synonymTokens(): Token[] {
  return tokenize(SAME + MEANS);
}

function table(): Map<string, Entry[]> {
  if (entries) return entries;
  const termsIn = (text: string): string[] => tokenize(text).map((token) => token.term);
  entries = new Map();
  for (const line of `${SAME.trim()}\n${MEANS.trim()}`.split("\n")) {
    const [said = "", meant] = line.split("->");
    for (const phrase of said.split(",").map(termsIn)) {
      const first = phrase[0] ?? "";
      const entry = { phrase, terms: [...new Set(termsIn(meant ?? said))], exact: meant === undefined };
      entries.set(first, [...(entries.get(first) ?? []), entry]);
    }
  }
  return entries;
}

import { digest, type Program } from "./case.ts";

interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Finds its possible edits in `code`, which is `source` with comments and literals blanked. */
type Mutation = (code: string, source: string) => Edit[];

const STATEMENT = /^[ \t]+(?!use\b|return\b|type\b|fn\b|break\b|continue\b)[\w*(][^\n]*;[ \t]*\n/gm;

const MUTATIONS: Record<string, Mutation> = {
  "drop-ref": replacing(/(?<=[(,=] ?|\bin |\bmatch )&(mut )?(?=[a-z_])/g, ""),
  "drop-mut": replacing(/(?<!\*)\bmut /g, ""),
  "drop-move": replacing(/\bmove /g, ""),
  "add-move": replacing(/(?<=[(=] ?)(?=\|[^|\n]*\|)/g, "move "),
  "drop-clone": replacing(/\.(clone|as_ref|as_mut|take)\(\)/g, ""),
  "drop-copy": replacing(/\bCopy, |, Copy\b| \+ Copy\b/g, ""),
  "into-iter": replacing(/\.iter(_mut)?\(\)/g, ".into_iter()"),
  "take-self": replacing(/&(mut )?(?=self[,)])/g, ""),
  "exclusive-self": replacing(/&(?=self[,)])/g, "&mut "),
  "drop-lifetime": replacing(/(?<=&)'\w+ | \+ '\w+/g, ""),
  "static-lifetime": replacing(/(?<=&)'(?!static)\w+|(?<=(->|:) &)(?=[A-Za-z[])/g, "'static "),
  "other-lifetime": otherLifetime,
  "weaken-closure": replacing(/\bFn(Mut|Once)(?=\()/g, "Fn"),
  "swap-statements": swapStatements,
  "repeat-statement": repeatStatement,
  "early-drop": afterLaterStatement((name) => `drop(${name});`),
  "late-use": afterLaterStatement((name) => `let _late = &${name};`),
};

/** At most one mutant for each kind of mutation. The choice depends on the program and the seed alone. */
export function mutantsOf(program: Program, seed: number): Program[] {
  const { id, source } = program;
  const code = blanked(source);
  return Object.entries(MUTATIONS).flatMap(([name, mutation]) => {
    const edits = mutation(code, source);
    const edit = edits[Number.parseInt(digest(`${seed} ${id} ${name}`).slice(0, 8), 16) % edits.length];
    if (!edit) return [];
    const mutated = source.slice(0, edit.start) + edit.text + source.slice(edit.end);
    return mutated === source ? [] : [{ ...program, id: `${id}~${name}`, source: mutated }];
  });
}

function blanked(source: string): string {
  const inert = /\/\/.*|\/\*[\s\S]*?\*\/|"(\\[\s\S]|[^"\\])*"|'(\\.|[^'\\])'/g;
  return source.replace(inert, (text) => text.replace(/[^\n]/g, " "));
}

function replacing(pattern: RegExp, text: string): Mutation {
  return (code) => [...code.matchAll(pattern)].map((match) => ({ ...extent(match), text }));
}

function extent(match: RegExpExecArray): { start: number; end: number } {
  return { start: match.index, end: match.index + match[0].length };
}

function otherLifetime(code: string): Edit[] {
  const uses = [...code.matchAll(/(?<=&)'\w+/g)];
  const names = [...new Set(uses.map((use) => use[0]))];
  return uses.flatMap((use) => names.filter((name) => name !== use[0]).map((text) => ({ ...extent(use), text })));
}

function statementsOf(code: string): RegExpExecArray[] {
  const isWhole = (text: string): boolean => text.match(/[{([]/g)?.length === text.match(/[})\]]/g)?.length;
  return [...code.matchAll(STATEMENT)].filter((match) => isWhole(match[0]));
}

function swapStatements(code: string, source: string): Edit[] {
  const statements = statementsOf(code);
  return statements.flatMap((first, index) => {
    const second = statements[index + 1];
    if (!second) return [];
    const [a, b] = [extent(first), extent(second)];
    const declared = /let (?:mut )?(\w+)/.exec(first[0])?.[1];
    // Moving a use above its declaration only gives an unresolved name.
    const usesFirst = declared !== undefined && new RegExp(`\\b${declared}\\b`).test(source.slice(b.start, b.end));
    if (usesFirst || code.slice(a.end, b.start).trim() !== "") return [];
    return [{ start: a.start, end: b.end, text: source.slice(a.end, b.end) + source.slice(a.start, a.end) }];
  });
}

function repeatStatement(code: string, source: string): Edit[] {
  return statementsOf(code)
    .filter((statement) => !/^\s*(println|assert)/.test(statement[0]))
    .map(extent)
    .map(({ start, end }) => ({ start: end, end, text: source.slice(start, end) }));
}

/** Inserts a mention of a variable after some later statement in its scope. */
function afterLaterStatement(mention: (name: string) => string): Mutation {
  return (code) => {
    const statements = statementsOf(code);
    return statements.flatMap((declaration, index) => {
      const [, indent, name] = /^(\s*)let (?:mut )?([a-z]\w*) ?[:=]/.exec(declaration[0]) ?? [];
      if (name === undefined) return [];
      const scopeEnd = endOfBlock(code, declaration.index);
      return statements
        .slice(index + 1)
        .map(extent)
        .filter(({ end }) => end <= scopeEnd)
        .map(({ end }) => ({ start: end, end, text: `${indent}${mention(name)}\n` }));
    });
  };
}

function endOfBlock(code: string, from: number): number {
  let depth = 0;
  for (let at = from; at < code.length; at++) {
    if (code[at] === "{") depth++;
    if (code[at] === "}" && depth-- === 0) return at;
  }
  return code.length;
}

/**
 * Expands the paste's own `macro_rules!`. Each token of an expansion keeps the offset that it came from, so an error
 * points at the argument or at the macro's body, as rustc's does. A call that cannot be expanded stays unknown.
 */

import type { Block } from "./ast.ts";
import { readBlock } from "./blocks.ts";
import { type Concrete, childOfType, field } from "./concrete.ts";
import { type Bindings, matchRule, namesIn, type Piece, readPieces } from "./macro-matching.ts";
import { macroName } from "./macros.ts";
import { Reader } from "./reader.ts";
import { type Token, tokenize } from "./tokens.ts";

export type MacroRules = { matcher: Piece[]; body: Piece[] }[];

const MAX_EXPANSION_TOKENS = 4000;

/** Hygiene: a variable that a macro's body declares gets this letter appended, and no argument can name it. */
export const HYGIENE_MARK = "ǂ";

export function defineMacro(reader: Reader, node: Concrete): void {
  const rules = node.children
    .filter((child) => child.type === "macro_rule")
    .map((rule) => ({
      matcher: readPieces(tokensInside(reader, field(rule, "left")), true),
      body: readPieces(markOwnVariables(tokensInside(reader, field(rule, "right"))), false),
    }));
  reader.paste.macros.set(reader.text(field(node, "name") ?? node), rules);
}

export function expandMacro(reader: Reader, node: Concrete): Block | null {
  const rules = reader.paste.macros.size > 0 ? reader.paste.macros.get(macroName(reader, node)) : undefined;
  if (!rules || reader.paste.expansionsLeft-- <= 0) return null;
  const input = tokensInside(reader, childOfType(node, "token_tree"));
  for (const rule of rules) {
    const bindings = matchRule(rule.matcher, input);
    if (!bindings) continue;
    const output: Token[] = [];
    if (!transcribe(rule.body, bindings, output)) return null;
    const expansion = readerOf(reader, output, reader.span(node).start);
    const block = expansion.parseExactly()?.children[0]?.children[0];
    return block ? { ...readBlock(expansion, block), span: reader.span(node) } : null;
  }
  return null;
}

function tokensInside(reader: Reader, tree: Concrete | undefined): Token[] {
  if (!tree) return [];
  return tokenize(reader.original, tree.start + 1, tree.end - 1).map((token) => ({
    text: token.text,
    ...reader.span(token),
  }));
}

function markOwnVariables(tokens: Token[]): Token[] {
  const textAt = (at: number): string => tokens[at]?.text ?? "";
  const declares = (at: number): boolean => /^(let|for)$/.test(textAt(textAt(at - 1) === "mut" ? at - 2 : at - 1));
  const own = new Set(
    tokens.filter((token, at) => declares(at) && /^(?!mut$)[a-z]/.test(token.text)).map((token) => token.text),
  );
  // A name inside a format string cannot be renamed with the rest.
  const isFormatted = (name: string): boolean => tokens.some((token) => token.text.includes(`{${name}`));
  return tokens.map((token, at) => {
    const isVariable = own.has(token.text) && !/^(\$|\.|::)$/.test(textAt(at - 1)) && !isFormatted(token.text);
    return isVariable ? { ...token, text: token.text + HYGIENE_MARK } : token;
  });
}

function transcribe(pieces: Piece[], bindings: Bindings, output: Token[]): boolean {
  for (const piece of pieces) {
    if (output.length > MAX_EXPANSION_TOKENS) return false;
    if (piece.kind === "token") output.push(piece.token);
    else if (piece.kind === "variable") {
      const bound = bindings.get(piece.name);
      if (piece.name === "crate") output.push({ ...piece.token, text: "crate" });
      else if (bound?.kind !== "tokens") return false;
      // rustc places an identifier where the macro uses it, and any other fragment where it was given.
      else if (bound.fragment === "ident") output.push({ ...piece.token, text: bound.tokens[0]?.text ?? "" });
      else output.push(...bound.tokens);
    } else {
      const repeated = namesIn(piece.pieces).flatMap((name) => {
        const bound = bindings.get(name);
        return bound?.kind === "turns" ? [bound.turns] : [];
      });
      for (let turn = 0; turn < (repeated[0]?.length ?? 0); turn++) {
        if (turn > 0 && piece.separator) output.push(piece.separator);
        const inner: Bindings = new Map([...bindings, ...repeated.flatMap((turns) => [...(turns[turn] ?? [])])]);
        if (!transcribe(piece.pieces, inner, output)) return false;
      }
    }
  }
  return true;
}

function readerOf(parent: Reader, tokens: Token[], fallback: number): Reader {
  let text = "{";
  const origins: number[] = [fallback];
  for (const [at, token] of tokens.entries()) {
    // `<<` and `|=` are two tokens here, and must not be pulled apart.
    const isJoined = tokens[at - 1]?.end === token.start && /^\W/.test(token.text);
    const written = isJoined ? token.text : ` ${token.text}`;
    const lead = written.length - token.text.length;
    for (let offset = 0; offset < written.length; offset++) {
      const last = Math.max(token.start, token.end - 1);
      origins.push(offset === written.length - 1 ? last : Math.min(token.start + Math.max(offset - lead, 0), last));
    }
    text += written;
  }
  text += "}";
  return new Reader(parent.paste, text, text, (offset) => origins[offset] ?? fallback);
}

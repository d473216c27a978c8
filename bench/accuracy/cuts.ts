import type { Span } from "../../src/analyzer/facts.ts";
import type { FunctionItem, Item } from "../../src/analyzer/syntax/ast.ts";
import { parse } from "../../src/analyzer/syntax/parse.ts";
import type { Case } from "./case.ts";
import { lineAt } from "./compare.ts";

interface Cut extends Span {
  /** What stands in its place. */
  text: string;
}

/**
 * The ways in which people shorten a paste. Trait impls stay: without `impl Copy` or `impl DerefMut`, what is left
 * would be a complete program with another meaning.
 */
const WAYS: Record<string, (items: Item[], source: string) => Cut[]> = {
  imports: (items) => without(items, ["use"]),
  types: (items) => without(items, ["use", "struct", "enum", "alias"]),
  traits: (items) => without(items, ["trait", "const", "static", "mod"]),
  callees: (items) =>
    items
      .filter((item) => (item.kind === "impl" ? item.trait === null : item.kind === "function" && !isMain(item)))
      .map(removal),
  bodies: (items) =>
    items
      .flatMap((item) => (item.kind === "impl" ? item.items : [item]))
      .flatMap((item) => (item.kind === "function" && item.body && !isMain(item) ? [item.body.span] : []))
      .map((span) => ({ ...span, text: "{ ... }" })),
  wrappers: (items, source) =>
    items.flatMap((item) => {
      if (item.kind === "function" && isMain(item) && item.body) return around(item, item.body.span.start);
      const isPlainImpl = item.kind === "impl" && item.trait === null && item.generics.span === null;
      return isPlainImpl ? around(item, source.indexOf("{", item.span.start)) : [];
    }),
};

/** Fragments of a labelled program. Every line keeps its number, and no line with an error is cut. */
export function cutsOf(whole: Case): Case[] {
  const { source, errors } = whole;
  const { items } = parse(source).body;
  const sparesErrors = ({ start, end }: Span): boolean =>
    errors.every(({ line }) => line < lineAt(source, start) || line > lineAt(source, end));
  return Object.entries(WAYS).flatMap(([name, way]) => {
    const cuts = way(items, source);
    const allowed = cuts.filter(sparesErrors);
    // A wrapper's two ends go together.
    if (allowed.length === 0 || (name === "wrappers" && allowed.length < cuts.length)) return [];
    const cutSource = allowed.reduceRight(
      (text, cut) =>
        text.slice(0, cut.start) + cut.text + text.slice(cut.start, cut.end).replace(/.+/g, "") + text.slice(cut.end),
      source,
    );
    return [{ ...whole, id: `${whole.id}~${name}`, kind: "fragment", source: cutSource }];
  });
}

function isMain(item: FunctionItem): boolean {
  return item.name.text === "main";
}

function without(items: Item[], kinds: Item["kind"][]): Cut[] {
  return items.filter(({ kind }) => kinds.includes(kind)).map(removal);
}

function removal({ span, attributes }: Item): Cut {
  return { start: Math.min(span.start, ...attributes.map((it) => it.span.start)), end: span.end, text: "" };
}

/** Removes an item's header and closing brace, and leaves its contents bare. */
function around(item: Item, openingBrace: number): Cut[] {
  return [
    { ...removal(item), end: openingBrace + 1 },
    { start: item.span.end - 1, end: item.span.end, text: "" },
  ];
}

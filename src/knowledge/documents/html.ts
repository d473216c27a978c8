import { Parser } from "htmlparser2";
import { LineIndex } from "../../analyzer/lines.ts";
import { type Line, looksLikeCode } from "./lines.ts";

const names = (list: string): Set<string> => new Set(list.split(" "));
const FURNITURE = names("script style noscript template svg nav footer aside button select textarea iframe");
const FURNITURE_ROLES = names("navigation banner contentinfo search");
const HEADINGS = names("title h1 h2 h3 h4 h5 h6");
const INLINE = names(
  "a abbr b cite code del em font i img ins kbd mark q s samp small span strong sub sup tt u var wbr",
);

/** The text that a reader of the page sees, each block under the line of the file on which it starts. */
export function readHtml(html: string): Line[] {
  const index = new LineIndex(html);
  const lines: Line[] = [];
  const open: { hidden: boolean; kind: Line["kind"] }[] = [];
  let text = "";
  let number: number | null = null;

  const flush = (): void => {
    const kind = open.at(-1)?.kind ?? "prose";
    const tidy = kind === "code" ? text.trimEnd() : text.replace(/\s+/g, " ").trim();
    if (number !== null)
      lines.push({ number, text: tidy, kind: kind === "prose" && looksLikeCode(tidy) ? "code" : kind });
    text = "";
    number = null;
  };

  const parser = new Parser({
    onopentag(name: string, attributes: Record<string, string>): void {
      if (!INLINE.has(name)) flush();
      const parent = open.at(-1) ?? { hidden: false, kind: "prose" };
      const furniture = FURNITURE.has(name) || FURNITURE_ROLES.has(attributes.role ?? "") || "hidden" in attributes;
      const kind = name === "pre" ? "code" : HEADINGS.has(name) ? "heading" : parent.kind;
      open.push({ hidden: parent.hidden || furniture, kind });
    },
    onclosetag(name: string): void {
      if (!INLINE.has(name)) flush();
      open.pop();
    },
    ontext(chunk: string): void {
      if (open.at(-1)?.hidden) return;
      const first = index.line(parser.startIndex);
      for (const [at, row] of chunk.split("\n").entries()) {
        if (at > 0 && open.at(-1)?.kind === "code") flush();
        else if (at > 0) text += " ";
        if (row.trim() !== "") number ??= first + at;
        text += row;
      }
    },
  });
  parser.end(html);
  flush();
  return lines;
}

import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Parser } from "htmlparser2";
import { z } from "zod";
import { digest, type Program, withoutRepeats } from "./case.ts";
import { cachePath, toolchain, Unavailable } from "./toolchain.ts";

export type DocsFolder = "book" | "rust-by-example" | "error_codes" | "nomicon" | "reference" | "std";

/** Whole-book copies, old editions, translations, platform and unstable modules, and near-identical number pages. */
const SKIPPED_PAGES =
  /(^|\/)(print\.html|(first|second|2018)-edition\/|(ja|zh|es|ko)\/|(arch|simd|os|intrinsics|f16|f128)\/)|primitive\.(f16|f32|f128|[iu](16|64|128)|i8|u32|isize)\.html|struct\.(Atomic[IU]\d|AtomicIsize|NonZero|Wrapping|Saturating)/;

const programsSchema = z.array(z.object({ id: z.string(), source: z.string(), edition: z.enum(["2021", "2024"]) }));

/** The stable examples in one part of the installed toolchain's docs, with their hidden lines. */
export function docsPrograms(name: DocsFolder): Program[] {
  const folder = join(toolchain().docs, name);
  if (!existsSync(folder)) throw new Unavailable("the rust-docs component is not installed");
  // Named after this file's text, so that a change to the extraction is never hidden by the cache.
  const cache = cachePath(`${name}-${digest(readFileSync(new URL(import.meta.url), "utf8"))}.json`);
  if (existsSync(cache)) return programsSchema.parse(JSON.parse(readFileSync(cache, "utf8")));

  const pages = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((page) => page.endsWith(".html") && !SKIPPED_PAGES.test(page))
    .sort();
  const extract = name === "std" ? playgroundExamples : bookExamples;
  const programs = pages.flatMap((page) =>
    extract(readFileSync(join(folder, page), "utf8")).map((example, index) => ({
      id: `${page.replace(/\.html$/, "").replaceAll("/", ".")}-${index + 1}`,
      ...example,
    })),
  );
  const stable = withoutRepeats(programs).filter(({ source }) => !/#!\[(feature|cfg_attr)\(|std::os::/.test(source));
  writeFileSync(`${cache}.${process.pid}`, JSON.stringify(stable));
  renameSync(`${cache}.${process.pid}`, cache);
  return stable;
}

type Example = Omit<Program, "id">;

/** mdBook keeps hidden lines in the page, and the fence's attributes in the class. */
export function bookExamples(html: string): Example[] {
  const examples: Example[] = [];
  let open: Example | null = null;
  new Parser({
    onopentag(tag: string, attributes: Record<string, string>): void {
      if (tag !== "code" || !attributes.class?.includes("language-rust")) return;
      open = { source: "", edition: /edition20(15|18|21)/.test(attributes.class) ? "2021" : "2024" };
    },
    ontext(text: string): void {
      if (open) open.source += text;
    },
    onclosetag(tag: string): void {
      if (tag !== "code" || !open) return;
      examples.push({ ...open, source: `${open.source.trimEnd()}\n` });
      open = null;
    },
  }).end(html);
  return examples;
}

/** rustdoc strips hidden lines from the page, but the link to the playground holds the whole program. */
export function playgroundExamples(html: string): Example[] {
  return [...html.matchAll(/href="https:\/\/play\.rust-lang\.org\/\?(code=[^"]*)"/g)].map(([, query = ""]) => {
    const parameters = new URLSearchParams(query.replaceAll("&amp;", "&").replaceAll("&#39;", "'"));
    return { source: `${parameters.get("code")}\n`, edition: parameters.get("edition") === "2024" ? "2024" : "2021" };
  });
}

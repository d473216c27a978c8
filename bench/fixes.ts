/** How often the first fix compiles, beside rustc's own suggestions. See docs/fixes.md. */
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { diffLines } from "diff";
import { analyze } from "../src/analyzer/index.ts";
import { type Compiler, diagnose, openCompiler } from "../src/compiler/index.ts";
import { type Fix, findFixes } from "../src/fixes/index.ts";
import { type Program, standingOf } from "./accuracy/case.ts";
import { CORPUS_NAMES, DEFAULT_OPTIONS, loadCorpus } from "./accuracy/corpora.ts";
import { Unavailable } from "./accuracy/toolchain.ts";
import { mendedBySuggestions } from "./fixes/baseline.ts";
import { OWN_SETS, ownPrograms } from "./fixes/programs.ts";

const USAGE = `npm run bench:fixes -- [--engine auto|builtin] [--show failures|all] [--only REGEX] [--no-baseline] [SET...]
Sets: ${[...OWN_SETS, ...CORPUS_NAMES].join(", ")}`;
const DEFAULT_SETS = ["learners", "forum", ...OWN_SETS, "documents", "book", "fragments"];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    engine: { type: "string", default: "auto" },
    show: { type: "string" },
    only: { type: "string", default: "" },
    "no-baseline": { type: "boolean", default: false },
  },
});
const sets = positionals.length > 0 ? positionals : DEFAULT_SETS;
const known: readonly string[] = [...OWN_SETS, ...CORPUS_NAMES];
if (!sets.every((set) => known.includes(set)) || !["auto", "builtin"].includes(options.engine)) stop(USAGE);

// The referee has a cache of its own, so that it neither speeds up the product nor takes its word.
const [product, referee] = [await compilerOrStop(), await compilerOrStop()];
const engines = { analyze, compiler: options.engine === "auto" ? product : null };
const rows: Record<string, Record<string, string | number>> = {};
let falseClaims = 0;
let faults = 0;

for (const set of sets) {
  const programs = (await programsOf(set)).filter(({ id }) => new RegExp(options.only).test(id));
  if (programs.length > 0) rows[set] = await measure(programs, set.endsWith("fragments"));
}
console.log(
  `rustc ${product.version}, engine ${options.engine}, Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`,
);
console.table(rows);
console.log(`False "compiles": ${falseClaims}. Repairs that threw: ${faults}.`);
if (falseClaims + faults > 0) process.exitCode = 1;

async function measure(programs: Program[], areFragments: boolean): Promise<Record<string, string | number>> {
  const count = { offered: 0, compiles: 0, baseline: 0 };
  const times: number[] = [];
  for (const program of programs) {
    const diagnosis = await diagnose(program.source, { ...engines, edition: program.edition });
    const started = performance.now();
    const fixes = await findFixes(diagnosis, { ...engines, onFault: (error) => reportFault(program, error) });
    times.push(performance.now() - started);
    const verdicts = areFragments ? [] : await Promise.all(fixes.map(({ source }) => compiles(source, program)));
    falseClaims += fixes.filter((fix, index) => fix.checkedBy === "rustc" && !verdicts[index]).length;
    if (fixes.length > 0) count.offered++;
    if (verdicts[0]) count.compiles++;
    if (!areFragments && !options["no-baseline"] && (await mendedBySuggestions(program, referee))) count.baseline++;
    const failed = areFragments ? fixes.length === 0 : !verdicts[0];
    if (options.show === "all" || (options.show === "failures" && failed))
      show(
        program,
        diagnosis.problems.map(({ code }) => code),
        fixes,
      );
  }
  times.sort((a, b) => a - b);
  const share = (part: number): string => `${part} (${Math.round((100 * part) / programs.length)}%)`;
  const quantile = (q: number): number => Math.round(times[Math.floor(q * (times.length - 1))] ?? 0);
  return {
    cases: programs.length,
    "has a fix": share(count.offered),
    "first fix compiles": areFragments ? "-" : share(count.compiles),
    "rustc's suggestions": areFragments || options["no-baseline"] ? "-" : share(count.baseline),
    "median ms": quantile(0.5),
    "p95 ms": quantile(0.95),
  };
}

async function compiles(source: string, { edition }: Program): Promise<boolean> {
  const run = await referee.check(source, edition);
  return run.outcome === "checked" && run.errors.length === 0;
}

async function programsOf(set: string): Promise<Program[]> {
  const own = OWN_SETS.find((name) => name === set);
  const corpus = CORPUS_NAMES.find((name) => name === set);
  if (own || !corpus) return own ? ownPrograms(own) : [];
  try {
    const cases = await loadCorpus(corpus, { ...DEFAULT_OPTIONS, mutants: 600 });
    return cases.filter(({ errors }) => standingOf(errors) === "ownership");
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    console.error(`Skipping ${set}: ${error.message}`);
    return [];
  }
}

function show({ id, source }: Program, codes: (string | null)[], [first, ...others]: Fix[]): void {
  console.log(`\n# ${id} ${codes.map((code) => code ?? "uncoded").join(" ")}`);
  console.log(first?.title ?? source.trimEnd());
  if (!first) return;
  for (const { added, removed, value } of diffLines(source, first.source)) {
    for (const line of added || removed ? value.trimEnd().split("\n") : [])
      console.log(`${added ? "+" : "-"} ${line.trim()}`);
  }
  if (others.length > 0) console.log(`or: ${others.map(({ title }) => title).join(" | ")}`);
}

function reportFault({ id }: Program, error: unknown): void {
  faults++;
  console.error(id, error);
}

async function compilerOrStop(): Promise<Compiler> {
  const status = await openCompiler();
  return status.compiler ?? stop(`${status.reason} ${status.remedy}`);
}

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { type Compiler, openCompiler } from "../../src/compiler/index.ts";
import { knowsEdition2024 } from "../../src/compiler/toolchain.ts";
import { hasSandbox, lacks } from "../support/needs.ts";

const folder = mkdtempSync(join(tmpdir(), "borrowbot-test-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function script(name, body) {
  const path = join(folder, name);
  writeFileSync(path, `#!/bin/sh\n${body}\n`);
  chmodSync(path, 0o755);
  return path;
}

const open = async (options = {}) => (await openCompiler({ limits: { timeMs: 30_000 }, ...options })).compiler;
const messages = (run) => run.errors.map(({ message }) => message).join("\n");

it("says what to do when there is no rustc", async () => {
  const status = await openCompiler({ rustc: join(folder, "absent") });
  expect(status).toMatchObject({
    compiler: null,
    reason: expect.stringContaining("not a working rustc"),
    remedy: expect.stringContaining("rustup"),
  });
});

it("needs a rustc that knows edition 2024", () => {
  expect(["1.84.1", "1.85.0", "1.100.0-nightly"].map(knowsEdition2024)).toEqual([false, true, true]);
});

describe.skipIf(lacks(hasSandbox()))("the sandbox", () => {
  let compiler: Compiler;
  beforeAll(async () => {
    compiler = await open();
  });

  it.each(["include_str", "include"])("hides a canary file from %s!", async (macro) => {
    const canary = join(folder, "canary.txt");
    writeFileSync(canary, '"canary-file-contents"');
    const run = await compiler.check(`compile_error!(${macro}!("${canary}"));`, "2024");
    expect(messages(run)).toContain("No such file");
    expect(JSON.stringify(run)).not.toContain("canary-file-contents");
  });

  it("hides a canary file from a module path", async () => {
    const canary = join(folder, "canary.rs");
    writeFileSync(canary, 'compile_error!("canary-module-contents");');
    const run = await compiler.check(`#[path = "${canary}"] mod canary;`, "2024");
    expect(messages(run)).toContain("No such file");
    expect(JSON.stringify(run)).not.toContain("canary-module-contents");
  });

  it("hides a canary variable", async () => {
    vi.stubEnv("BORROWBOT_TEST_CANARY", "canary-variable-contents");
    const run = await compiler.check('compile_error!(env!("BORROWBOT_TEST_CANARY"));', "2024");
    vi.unstubAllEnvs();
    expect(messages(run)).toContain("not defined");
    expect(JSON.stringify(run)).not.toContain("canary-variable-contents");
  });

  it("stops a constant that loops for ever", async () => {
    const hasty = await open({ limits: { timeMs: 700 } });
    const run = await hasty.check("#![allow(long_running_const_eval)]\nconst A: u8 = loop {};", "2024");
    expect(run).toEqual({ outcome: "time-limit" });
  });

  it("stops a constant that exhausts memory", async () => {
    const run = await compiler.check("const A: [u8; 3_000_000_000] = [1; 3_000_000_000];", "2024");
    expect(run).toEqual({ outcome: "memory-limit" });
  });

  it("stops a flood of output", async () => {
    const terse = await open({ limits: { timeMs: 30_000, outputBytes: 50_000 } });
    const flood = Array.from({ length: 200 }, (_, index) => `compile_error!("${index}");`).join("\n");
    expect(await terse.check(flood, "2024")).toEqual({ outcome: "output-limit" });
  });

  it("runs equal checks once, and keeps editions apart", async () => {
    const outcomes = [];
    const counted = await open({ onCheck: (outcome) => outcomes.push(outcome) });
    const program = "fn main() { let gen = 1; }";
    await Promise.all([counted.check(program, "2021"), counted.check(program, "2021")]);
    expect((await counted.check(program, "2021")).errors).toEqual([]);
    expect((await counted.check(program, "2024")).errors).toHaveLength(1);
    expect(outcomes.toSorted()).toEqual(["cached", "cached", "checked", "checked"]);
  });

  it("turns checks away when its queue is full, and takes them again later", async () => {
    const narrow = await open({ concurrency: 1, maxWaiting: 1 });
    const check = (index) => narrow.check(`const A: u8 = ${index};`, "2024");
    const runs = await Promise.all([1, 2, 3].map(check));
    expect(runs.map(({ outcome }) => outcome)).toEqual(["checked", "checked", "busy"]);
    expect((await check(3)).outcome).toBe("checked");
  });

  it("refuses to run without bubblewrap", async () => {
    const status = await openCompiler({ bwrap: join(folder, "absent") });
    expect(status).toMatchObject({ compiler: null, remedy: expect.stringContaining("apt-get install bubblewrap") });
  });

  it("explains a kernel that denies namespaces", async () => {
    const bwrap = script("denied", "echo 'bwrap: No permissions to create new namespace' >&2; exit 1");
    const status = await openCompiler({ bwrap });
    expect(status).toMatchObject({
      compiler: null,
      reason: expect.stringContaining("No permissions"),
      remedy: expect.stringContaining("user namespaces"),
    });
  });

  it("fails its self-test when the canary file can be read", async () => {
    const bwrap = script(
      "no-sandbox",
      'while [ "$1" != -- ]; do shift; done; shift\nfor a; do shift; case "$a" in --out-dir=*) ;; *) set -- "$@" "$a";; esac; done\n' +
        `cd "${folder}" && exec "$@"`,
    );
    expect(await openCompiler({ bwrap })).toMatchObject({
      compiler: null,
      reason: expect.stringContaining("not hidden"),
    });
  });
});

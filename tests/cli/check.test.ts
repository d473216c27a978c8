import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { hasSandbox, lacks } from "../support/needs.ts";
import { borrowbot } from "./borrowbot.ts";

const MOVED = 'fn main() {\n    let a = String::new();\n    let b = a;\n    println!("🦀 {} {}", a, b);\n}\n';
const folder = mkdtempSync(join(tmpdir(), "borrowbot-check-"));
const files = {
  "moved.rs": MOVED,
  "windows.rs": Buffer.from(`\ufeff${MOVED.replaceAll("\n", "\r\n")}`, "utf16le"),
  "valid.rs": MOVED.replace("= a;", "= &a;"),
  "assumed.rs": "fn f(c: Config) {\n    let a = c;\n    let b = c;\n}\n",
  "mismatch.rs": 'fn main() {\n    let n: i32 = "one";\n}\n',
  "binary.rs": Buffer.from([0, 1, 2, 3, 0, 0, 200, 7]),
};
for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
afterAll(() => rmSync(folder, { recursive: true }));

const check = (args, options) => borrowbot(folder, ["check", ...args], options);

describe("borrowbot check", () => {
  it("prints one line for each file, in order, and exits with 1 for errors", async () => {
    const { status, lines } = await check(["--json", "moved.rs", "valid.rs", "assumed.rs", "windows.rs", "-"], {
      input: MOVED,
    });
    const [moved, valid, assumed, windows, piped] = lines();
    expect(status).toBe(1);
    expect(moved).toMatchObject({
      file: "moved.rs",
      verdict: "errors",
      possible: [],
      findings: [{ code: "E0382", line: 4, column: 25 }],
    });
    expect(moved.findings[0].message).toContain("`a` can't be used on line 4");
    expect(moved.fixes[0]).toMatchObject({ checkedBy: "builtin", source: expect.stringContaining("fn main()") });
    expect(valid).toMatchObject({ file: "valid.rs", verdict: "ok", findings: [], fixes: [] });
    expect(assumed).toMatchObject({
      verdict: "unsure",
      findings: [],
      possible: [{ line: 3, assumptions: ["`Config` is not `Copy`"] }],
    });
    expect([windows.findings, piped.findings]).toEqual([moved.findings, moved.findings]);
  });

  it("prints the answer as text, and exits with 0 when it is only unsure", async () => {
    const { status, stdout } = await check(["valid.rs", "assumed.rs"]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^==> valid.rs <==\nI found no ownership errors.*\n==> assumed.rs <==\nPossibly E0382/s);
  });

  it("names unreadable files, checks the others, and exits with 2", async () => {
    const { status, stderr, lines } = await check(["--json", "--no-fixes", "gone.rs", "binary.rs", "moved.rs"]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/gone.rs does not exist.*binary.rs is not a text file/s);
    expect(lines()).toMatchObject([{ file: "moved.rs", verdict: "errors", fixes: [] }]);
  });

  it("writes a picture for each file", async () => {
    const { lines } = await check(["--json", "--no-fixes", "--picture", "out.png", "moved.rs", "valid.rs", "-"]);
    expect(lines().map(({ picture }) => picture)).toEqual(["out.png", "out-2.png", null]);
    for (const name of ["out.png", "out-2.png"])
      expect(readFileSync(join(folder, name)).subarray(1, 4).toString()).toBe("PNG");
    expect(existsSync(join(folder, "out-3.png"))).toBe(false);
  });

  it("exits with 2 for a wrong edition, and for rustc where there is none", async () => {
    const edition = await check(["--edition", "2018", "moved.rs"]);
    const environment = { BORROWBOT_RUSTC: join(folder, "no-rustc") };
    const engine = await check(["--json", "--engine", "rustc", "moved.rs"], { environment });
    expect([edition.status, engine.status, engine.stdout]).toEqual([2, 2, ""]);
    expect(engine.stderr).toContain("no-rustc");
  });

  it.skipIf(lacks(hasSandbox()))("reports rustc's other errors, and fixes that it accepted", async () => {
    const [mismatch, moved] = (await check(["--json", "--engine", "rustc", "mismatch.rs", "moved.rs"])).lines();
    expect(mismatch).toMatchObject({
      verdict: "errors",
      engine: "rustc",
      findings: [{ code: "E0308", line: 2, column: 18 }],
    });
    expect([moved.findings[0].column, moved.fixes[0].checkedBy]).toEqual([25, "rustc"]);
  });
});

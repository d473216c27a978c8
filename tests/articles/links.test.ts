import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { loadArticles } from "../../src/knowledge/articles.ts";
import { lacks } from "../support/needs.ts";

const urls = [...new Set(loadArticles().flatMap((article) => article.links.map((link) => link.url)))];

// The toolchain's HTML has the same paths and anchors as the official site.
const sysroot = spawnSync("rustc", ["--print", "sysroot"], { encoding: "utf8" }).stdout?.trim() ?? "";
const docs = join(sysroot, "share", "doc", "rust", "html");

describe("the articles' links", () => {
  it("all go to the official docs", () => {
    expect(urls.filter((url) => new URL(url).origin !== "https://doc.rust-lang.org")).toEqual([]);
  });

  it.skipIf(lacks(sysroot !== "" && existsSync(docs))).each(urls)("%s exists, and is no redirect", (url) => {
    const { pathname, hash } = new URL(url);
    const page = readFileSync(join(docs, pathname), "utf8");
    expect(page.includes('http-equiv="refresh"'), "redirects").toBe(false);
    expect(hash === "" || page.includes(`id="${hash.slice(1)}"`), "has the anchor").toBe(true);
  });
});

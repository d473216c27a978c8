import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import pg from "pg";
import { describe, expect, it, vi } from "vitest";
import { packagePath } from "../../src/package-root.ts";
import { FORMAT_VERSION } from "../../src/store/migrations.ts";
import { lacks } from "../support/needs.ts";
import { ana, content, draft, onBothEngines, publish } from "./engines.ts";

/** Runs writer.ts, and kills it without warning once it has confirmed `killAfter` answers. */
async function runWriter({ dataDir, databaseUrl }, job, { killAfter = Infinity, wrapper = [] } = {}) {
  const task = JSON.stringify({ options: { dataDir, databaseUrl }, prefix: "a", count: 5000, size: 2000, ...job });
  const [command, ...args] = [
    ...wrapper,
    process.execPath,
    "--import",
    "tsx",
    packagePath("tests/store/writer.ts"),
    task,
  ];
  const child = spawn(command, args, { cwd: packagePath() });
  const closed = once(child, "close");
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  const confirmed = [];
  for await (const name of createInterface({ input: child.stdout })) {
    if (confirmed.push(name) === killAfter) child.kill("SIGKILL");
  }
  const [, signal] = await closed;
  return { confirmed, signal, stderr };
}

const namesIn = async (store) => (await store.answers.live("g")).map(({ name }) => name);

onBothEngines((engine) => {
  it("keeps every confirmed write through kill -9, with two processes migrating and writing at once", async () => {
    const database = await engine.fresh();
    const runs = await Promise.all([
      runWriter(database, { prefix: "a" }, { killAfter: 15 }),
      runWriter(database, { prefix: "b" }, { killAfter: 40 }),
    ]);
    expect(runs.map(({ signal, stderr }) => [signal, stderr])).toEqual([
      ["SIGKILL", ""],
      ["SIGKILL", ""],
    ]);
    const names = await namesIn(database.store);
    expect(names).toEqual(expect.arrayContaining(runs.flatMap(({ confirmed }) => confirmed)));
    // No write is half there.
    const { answers, revisions, audit } = await database.dump();
    expect([revisions.length, audit.length]).toEqual([answers.length, answers.length]);
  });

  it("refuses a database from a newer release, and leaves it untouched", async () => {
    const { store, open, query, dump, file } = await engine.fresh();
    await publish(store, "g");
    await store.close();
    await query(`update borrowbot_format set version = ${FORMAT_VERSION + 1}`);
    if (engine.name === "sqlite") await query("pragma journal_mode = delete");
    const state = () => (engine.name === "sqlite" ? readFileSync(file, "hex") : dump());
    const before = await state();
    const older = open();
    await expect(older.check()).rejects.toMatchObject({ fault: "newer", message: expect.stringContaining("Upgrade") });
    await expect(publish(older, "g")).rejects.toMatchObject({ fault: "newer" });
    await older.close();
    expect(await state()).toEqual(before);
  });

  it("opens a database of the first format, and goes on from it", async () => {
    const { store, query } = await engine.fresh();
    await query(readFileSync(packagePath(`tests/store/fixtures/format-1.${engine.name}.sql`), "utf8"));
    expect((await store.check()).format).toBe(FORMAT_VERSION);
    const [imported, moves] = await store.answers.live("g");
    expect(imported.content).toMatchObject({
      body: "Prefer `Arc` — 🦀.",
      mode: "replace",
      layout: { frontMatter: "title: Sharing # ours\n" },
    });
    expect(moves).toMatchObject({
      name: "moves",
      revision: 2,
      curator: { name: "Ben" },
      content: { body: "Edited.", codes: ["E0382"] },
    });
    expect((await store.answers.history("g", moves.id))[1].credit).toEqual({
      ...ana,
      link: "https://chat.example/101",
    });
    expect((await store.answers.all("g")).filter(({ removed }) => removed)).toHaveLength(1);
    expect(await store.drafts.queue("g")).toMatchObject([{ author: ana }]);
    expect(await store.settings.get("g")).toMatchObject({ replies: "button", moderatorMembers: [ana.id] });
    expect(await store.settings.isOptedOut("g", ana.id)).toBe(true);
    expect(await store.feedback.ratings("g")).toEqual([{ source: "code:E0382", helpful: 0, unhelpful: 1 }]);
    expect(await store.feedback.misses("g", 5)).toEqual([{ question: "question of ana", askers: 1 }]);
    expect(await store.budget.used("g")).toBe(10);
    expect(await store.messages.get({ platform: "discord", channel: "g-help", id: "m-101" })).toEqual({
      member: "101",
      reply: "reply",
    });
    expect((await store.pages.load("g-101", "g")).value).toEqual({ code: "code of Ana" });
    await publish(store, "g", { base: { answer: moves.id, revision: 2 } });
    expect((await store.audit.list("g", 1))[0].subject).toBe("moves, revision 3");
  });

  if (engine.name === "sqlite") describeSqliteFaults(engine);
  else describePostgresFaults(engine);
});

function describeSqliteFaults(engine) {
  const hasPrlimit = spawnSync("prlimit", ["--version"]).status === 0;

  it.skipIf(lacks(hasPrlimit))("fails cleanly when the system refuses to let its files grow", async () => {
    const database = await engine.fresh();
    const { confirmed, stderr } = await runWriter(
      database,
      { size: 20_000 },
      { wrapper: ["prlimit", "--fsize=1500000"] },
    );
    expect(stderr).toMatch(/^StoreError/);
    expect(confirmed.length).toBeGreaterThan(2);
    expect(await namesIn(database.store)).toEqual(confirmed.sort());
    expect((await publish(database.store, "g")).name).toBe("moves");
  });

  it("leaves a file that is no database as it is, and recovers once the folder is usable", async () => {
    const { store, open, file, dataDir } = await engine.fresh();
    writeFileSync(file, "someone's notes, not a database");
    await expect(store.check()).rejects.toMatchObject({ fault: "unreachable", message: expect.stringContaining(file) });
    expect(readFileSync(file, "utf8")).toBe("someone's notes, not a database");
    const nested = open({ dataDir: join(dataDir, "borrowbot.sqlite", "data") });
    await expect(nested.check()).rejects.toMatchObject({ fault: "unreachable" });
    rmSync(file);
    expect((await nested.check()).format).toBe(FORMAT_VERSION);
  });
}

function describePostgresFaults(engine) {
  describe("a lost connection", () => {
    it("fails while the server is down, and works again by itself afterwards", async () => {
      const { store, open } = await engine.fresh();
      const answer = await publish(store, "g");
      await engine.postgres.crash();
      const startedMeanwhile = open();
      await expect(publish(store, "g")).rejects.toMatchObject({ fault: "unreachable" });
      await expect(startedMeanwhile.check()).rejects.toMatchObject({ fault: "unreachable" });
      await engine.postgres.resume();
      for (const instance of [store, startedMeanwhile]) {
        await vi.waitFor(async () => expect(await instance.answers.live("g")).toEqual([answer]), 20_000);
      }
    });

    it("keeps the draft when the connection goes in mid-transaction", async () => {
      const { store, databaseUrl, query } = await engine.fresh();
      const created = await store.drafts.create("g", draft());
      const blocker = new pg.Client(databaseUrl);
      await blocker.connect();
      await blocker.query("begin; lock table audit");
      const saving = store.drafts.publish("g", created, ana).catch((error) => error);
      const cut = "select pg_terminate_backend(pid) from pg_stat_activity where wait_event_type = 'Lock'";
      await vi.waitFor(async () => expect(await query(cut)).toHaveLength(1), 20_000);
      expect(await saving).toMatchObject({ name: "StoreError", fault: "unreachable" });
      await blocker.end();
      await vi.waitFor(async () => expect(await store.answers.all("g")).toEqual([]), 20_000);
      expect((await store.drafts.publish("g", created, ana)).answer.content).toEqual(content());
    });

    it("makes only one caller wait for a server that has gone silent", async () => {
      const { open, databaseUrl } = await engine.fresh();
      const url = new URL(databaseUrl);
      const port = Number(url.port);
      const sockets = [];
      let silent = true;
      const relay = createServer((socket) => {
        sockets.push(socket.on("error", () => {}));
        if (!silent) socket.pipe(connect(port, "127.0.0.1").on("error", () => {})).pipe(socket);
      }).listen(0, "127.0.0.1");
      await once(relay, "listening");
      url.port = String(relay.address().port);
      url.password = "not-for-the-log";
      const store = open({ databaseUrl: url.href });
      for (let call = 0; call < 3; call++) {
        await expect(store.check()).rejects.toMatchObject({
          fault: "unreachable",
          message: expect.not.stringContaining("not-for"),
        });
      }
      expect(sockets).toHaveLength(1);
      silent = false;
      await vi.waitFor(() => store.check(), { timeout: 30_000, interval: 250 });
      await store.close();
      for (const socket of sockets) socket.destroy();
      relay.close();
    });
  });
}

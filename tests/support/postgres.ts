import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import pg from "pg";

const DEBIAN = "/usr/lib/postgresql";
const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
const bin = [
  ...versions.map((version) => join(DEBIAN, version, "bin")),
  ...(process.env.PATH ?? "").split(delimiter),
].find((folder) => existsSync(join(folder, "initdb")) && existsSync(join(folder, "postgres")));

/** For `describe.skipIf(lacks(hasPostgres()))`. The programs suffice: no running server is used. */
export const hasPostgres = () => bin !== undefined;

/** PostgreSQL refuses to run as root. */
function account() {
  if (process.getuid?.() !== 0) return {};
  const [, uid, gid] = /^postgres:[^:]*:(\d+):(\d+)/m.exec(readFileSync("/etc/passwd", "utf8"));
  return { uid: Number(uid), gid: Number(gid) };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a private cluster in a temporary folder, on a loopback port. Call `stop` in `afterAll`. */
export async function startPostgres() {
  if (!bin) throw new Error("PostgreSQL is not installed (Debian: apt-get install postgresql).");
  const folder = mkdtempSync(join(tmpdir(), "borrowbot-postgres-"));
  const options = { ...account(), cwd: folder };
  if (options.uid) chownSync(folder, options.uid, options.gid);
  const init = ["-D", folder, "-U", "borrowbot", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"];
  await promisify(execFile)(join(bin, "initdb"), init, options);
  const port = await freePort();
  const urlOf = (name) => `postgres://borrowbot@127.0.0.1:${port}/${name}`;
  let server: ReturnType<typeof spawn>;
  let databases = 0;

  async function query(url, text) {
    const client = new pg.Client(url);
    client.on("error", () => {});
    await client.connect();
    try {
      return (await client.query(text)).rows;
    } finally {
      await client.end();
    }
  }

  async function resume() {
    const settings = ["listen_addresses=127.0.0.1", `port=${port}`, "unix_socket_directories=", "fsync=off"];
    server = spawn(join(bin, "postgres"), ["-D", folder, ...settings.flatMap((setting) => ["-c", setting])], {
      ...options,
      stdio: "ignore",
    });
    for (let tries = 0; ; tries++) {
      try {
        return void (await query(urlOf("postgres"), "select 1"));
      } catch (error) {
        if (tries > 1200 || server.exitCode !== null) throw error;
        await sleep(50);
      }
    }
  }

  /** An immediate shutdown: connections drop, and the next start recovers as after a crash. */
  async function crash() {
    if (server.exitCode !== null || server.signalCode !== null) return;
    server.kill("SIGQUIT");
    await once(server, "exit");
  }

  const onExit = () => server.kill("SIGQUIT");
  process.once("exit", onExit);
  await resume();
  return {
    query,
    crash,
    resume,
    /** The URL of a new, empty database. */
    async freshDatabase() {
      const name = `test_${++databases}`;
      await query(urlOf("postgres"), `create database ${name}`);
      return urlOf(name);
    },
    async stop() {
      process.off("exit", onExit);
      await crash();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

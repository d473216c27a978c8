import { readFileSync } from "node:fs";

export interface Usage {
  /** Proportional set size: a page that processes share, such as Node's own code, counts once in the sum. */
  megabytes: number;
  /** The process itself, without its workers. */
  mainMegabytes: number;
  /** Of the process, its living descendants and those that have ended. */
  cpuSeconds: number;
  /** The process itself, with the compiler runs that have ended. */
  mainCpuSeconds: number;
  /** Processor time that a virtual machine's host has given to others, since the machine started. */
  stolenSeconds: number;
}

const TICKS_PER_SECOND = 100;

/** Null where there is no /proc. */
export function usageOf(pid: number): Usage | null {
  const main = pss(pid);
  if (main === 0) return null;
  const family = withDescendants(pid);
  return {
    megabytes: sum(family.map(pss)),
    mainMegabytes: main,
    cpuSeconds: sum(family.map(cpuSeconds)),
    mainCpuSeconds: cpuSeconds(pid),
    stolenSeconds: Number(read("/proc/stat").split(/\s+/)[8] ?? 0) / TICKS_PER_SECOND,
  };
}

function withDescendants(pid: number): number[] {
  const children = read(`/proc/${pid}/task/${pid}/children`).split(" ").filter(Boolean).map(Number);
  return [pid, ...children.flatMap(withDescendants)];
}

function pss(pid: number): number {
  return (Number(/^Pss:\s+(\d+) kB/m.exec(read(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0) * 1024) / 1e6;
}

/** Fields 14 to 17 of `stat`, counted from after the command's name, which may hold spaces. */
function cpuSeconds(pid: number): number {
  const fields = read(`/proc/${pid}/stat`).split(") ").at(-1)?.split(" ") ?? [];
  return sum(fields.slice(11, 15).map(Number)) / TICKS_PER_SECOND;
}

/** A compiler run can end between being listed and being read. */
function read(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

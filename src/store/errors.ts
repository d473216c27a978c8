export type StoreFault =
  /** Written by a newer release, and left untouched. */
  | "newer"
  /** The disk has no room. */
  | "full"
  /** The database cannot be opened or reached. */
  | "unreachable"
  | "failed";

/** The only thing with which a method of the store rejects. Its message is for the operator, and holds no user's text. */
export class StoreError extends Error {
  readonly fault: StoreFault;

  constructor(fault: StoreFault, message: string) {
    super(message);
    this.name = "StoreError";
    this.fault = fault;
  }
}

const FULL = /^(SQLITE_FULL|ENOSPC|EDQUOT|53100)$/;
/** SQLSTATE classes 08 (connection), 28 (password), 3D (no such database) and 57P (shutting down), and socket errors. */
const UNREACHABLE = /^(08...|28...|3D...|57P..|53300|E[A-Z_]{3,}|SQLITE_(CANTOPEN|NOTADB).*)$/;

/** The driver's error is not kept as the cause: PostgreSQL's quote the failing row, which would reach the log. */
export function toStoreError(error: unknown, place: string): StoreError {
  if (error instanceof StoreError) return error;
  const code = error instanceof Error && "code" in error ? String(error.code) : "";
  const reason = (error instanceof Error && error.message) || code || "no reason was given";
  if (FULL.test(code)) return new StoreError("full", `The disk that holds ${place} is full.`);
  if (UNREACHABLE.test(code) || (code === "" && /connect|timeout/i.test(reason))) {
    return new StoreError("unreachable", `Cannot open ${place}: ${reason}`);
  }
  return new StoreError("failed", `An operation on ${place} failed: ${reason}`);
}

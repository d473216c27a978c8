/** What one variable is doing as each line begins and ends. */

import type { Trace, TracedEvent, TracedLoan, TracedVariable } from "../analyzer/facts.ts";
import type { LineIndex } from "../analyzer/lines.ts";
import type { Happening, State } from "./timeline.ts";

/** Lines count from 1 in the analyzed text. */
export class LaneHistory {
  readonly variable: TracedVariable;
  readonly #index: LineIndex;
  readonly #lent: TracedLoan[];
  readonly #held: TracedLoan[];
  readonly #first: number;
  readonly #last: number;
  readonly #lastMention: number;
  readonly #firstMove: number;

  constructor(variable: TracedVariable, trace: Trace, index: LineIndex) {
    this.variable = variable;
    this.#index = index;
    this.#lent = trace.loans.filter((loan) => loan.variable === variable.id);
    this.#held = trace.loans.filter((loan) => loan.holders.includes(variable.id) && loan.variable !== variable.id);
    const given = variable.events.find(({ kind }) => kind === "init" || kind === "assign");
    const startsEmpty = given !== undefined && !variable.events.some(({ kind }) => kind === "init");
    this.#first = index.line((startsEmpty ? given.span : variable.declared).start);
    this.#last = index.line(Math.max(variable.scope.end - 1, variable.scope.start));
    const move = variable.events.find(({ kind }) => kind === "move");
    this.#firstMove = move === undefined ? Number.POSITIVE_INFINITY : index.line(move.span.start);
    const mentions = variable.events.filter(({ kind }) => kind !== "drop");
    this.#lastMention = Math.max(this.#first, ...mentions.map(({ span }) => index.line(span.start)));
  }

  /** The state between a line and the next. */
  after(line: number): State {
    if (line < this.#first || line >= this.#last) return "absent";
    const next = this.#nextCodeLine(line);
    const { events, movedLines, maybeMovedLines } = this.variable;
    const gone = this.#gone(next);
    const here = events.filter(({ span }) => this.#index.line(span.start) === line);
    const move = here.some(({ kind }) => kind === "assign") ? undefined : here.find(({ kind }) => kind === "move");
    // The line below a move may be another branch, which it does not reach. A refused move empties no line at all.
    if (move !== undefined && movedLines.length + maybeMovedLines.length > 0) {
      return gone === "moved" || !this.#isPart(move) ? "moved" : "partly-moved";
    }
    if (gone !== null) return gone;
    const lent = this.#lent.filter((loan) => this.#spans(loan, line, next));
    if (lent.length > 0) return lent.some(({ mutable }) => mutable) ? "lent-mutably" : "lent";
    return this.#unlent(line, next);
  }

  /** The state on entering a line, which differs from the line above where a branch begins. */
  before(line: number): State {
    if (line <= this.#first || line > this.#last) return "absent";
    const gone = this.#gone(line);
    if (gone !== null) return gone;
    const above = this.after(line - 1);
    const isGone = above.endsWith("moved");
    return isGone && this.#nextCodeLine(line - 1) === line ? this.#unlent(line - 1, line) : above;
  }

  happening(line: number): Happening | null {
    const kinds = this.variable.events
      .filter(({ span }) => this.#index.line(span.start) === line)
      .map(({ kind }) => kind);
    if (line === this.#first) return "starts";
    if (kinds.includes("move")) return "moved";
    if (kinds.includes("assign") && this.before(line) === "moved") return "starts";
    if (kinds.some((kind) => kind !== "drop")) return "used";
    // Nothing happens when a reference or a `Copy` value goes out of scope.
    const hasDrop = kinds.length > 0 && this.variable.copy !== "yes" && !this.variable.isReference;
    return hasDrop && this.before(line) !== "moved" ? "dropped" : null;
  }

  /** A loop is drawn as on its first turn, so nothing is gone above the first move. */
  #gone(line: number): State | null {
    if (line <= this.#firstMove) return null;
    if (this.variable.movedLines.includes(line)) return "moved";
    if (!this.variable.maybeMovedLines.includes(line)) return null;
    const moves = this.variable.events.filter(
      ({ kind, span }) => kind === "move" && this.#index.line(span.start) < line,
    );
    return moves.every((move) => this.#isPart(move)) ? "partly-moved" : "maybe-moved";
  }

  #isPart({ place, via }: TracedEvent): boolean {
    return place !== this.variable.name || via.kind === "pattern";
  }

  #unlent(line: number, next: number): State {
    const { isReference, type } = this.variable;
    const held = this.#held.filter(
      (loan) =>
        this.#spans(loan, line, next) &&
        this.#hasReached(loan, line) &&
        (loan.holders.length === 1 || line < this.#lastMention),
    );
    if (held.length > 0)
      return held.some(({ mutable }) => mutable) && !/^&(?!('\w+ )?mut )/.test(type ?? "") ? "holds-mutable" : "holds";
    // Past its last use, a variable that was nothing but a borrow has nothing to show.
    const isOnlyBorrow = isReference || this.variable.copy === "yes";
    if (isOnlyBorrow && this.#held.length > 0 && line >= this.#lastMention) return "absent";
    if (!isReference) return "owns";
    return /^&('\w+ )?mut /.test(type ?? "") ? "holds-mutable" : "holds";
  }

  /** A variable that is changed later, such as a collection, takes the borrow in no sooner than that. */
  #hasReached(loan: TracedLoan, line: number): boolean {
    const start = this.#index.line(loan.span.start);
    if (this.variable.isReference || this.#first >= start) return true;
    const change = this.variable.events.find(
      ({ kind, span }) => (kind === "assign" || kind === "borrow-mut") && this.#index.line(span.start) >= start,
    );
    return change === undefined || this.#index.line(change.span.start) <= line;
  }

  #spans(loan: TracedLoan, line: number, next: number): boolean {
    return loan.lines.includes(this.#previousCodeLine(line)) && loan.lines.includes(next);
  }

  /** Blank lines and comments run nothing, so the analyzer need not have a state for them. */
  #isBlank(line: number): boolean {
    return /^\s*(\/\/.*)?$/.test(this.#index.lineText(line));
  }

  #nextCodeLine(line: number): number {
    let next = line + 1;
    while (next < this.#last && this.#isBlank(next)) next++;
    return next;
  }

  #previousCodeLine(line: number): number {
    let previous = line;
    while (previous > this.#first && this.#isBlank(previous)) previous--;
    return previous;
  }
}

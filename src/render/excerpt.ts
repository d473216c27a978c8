import type { Span } from "../analyzer/facts.ts";
import { LineIndex } from "../analyzer/lines.ts";

/** A label on a span of a source. With an empty label and no conflict, the line is shown without a marker. */
export interface Annotation {
  span: Span;
  label: string;
  conflict: boolean;
}

/** Offsets into one line. */
export interface Mark extends Span {
  label: string;
  conflict: boolean;
}

export interface ExcerptLine {
  /** As the asker numbers it. */
  line: number;
  text: string;
  marks: Mark[];
}

const SHORT_LINE = 28;

/** A paste, under the asker's own line numbers. */
export class Listing {
  readonly source: string;
  readonly index: LineIndex;
  /** What turns a line counted from 1 into the asker's number. */
  readonly shift: number;

  constructor(source: string, firstLine: number = 1) {
    this.source = source;
    this.index = new LineIndex(source);
    this.shift = firstLine - 1;
  }

  /** The asker's number for the line on which the span starts. */
  line(span: Span): number {
    return this.index.line(span.start) + this.shift;
  }

  text(span: Span): string {
    return this.source.slice(span.start, span.end);
  }

  /** The line (counted from 1) with the annotations that start on it. One that runs on is cut at the line's end. */
  excerptLine(line: number, annotations: readonly Annotation[]): ExcerptLine {
    const text = this.index.lineText(line);
    const offset = this.index.lineStart(line);
    const marks: Mark[] = [];
    for (const { span, label, conflict } of annotations) {
      if (this.index.line(span.start) !== line || (label === "" && !conflict)) continue;
      const mark = { start: span.start - offset, end: Math.min(span.end - offset, text.length), label, conflict };
      const twin = marks.find(({ start, end }) => start === mark.start && end === mark.end);
      if (twin === undefined) marks.push(mark);
      else {
        twin.label = [...new Set([...twin.label.split("; "), label])].filter((part) => part !== "").join("; ");
        twin.conflict ||= conflict;
      }
    }
    return { line: line + this.shift, text, marks };
  }

  /** Whether a line (counted from 1) takes no more room than its fold would. */
  isShort(line: number): boolean {
    return this.index.lineText(line).trim().length <= SHORT_LINE;
  }

  /** The annotated lines, and any short lone line between two of them. */
  excerpt(annotations: readonly Annotation[]): ExcerptLine[] {
    const lines = new Set(annotations.map(({ span }) => this.index.line(span.start)));
    for (const line of [...lines]) if (lines.has(line + 2) && this.isShort(line + 1)) lines.add(line + 1);
    return [...lines].sort((a, b) => a - b).map((line) => this.excerptLine(line, annotations));
  }
}

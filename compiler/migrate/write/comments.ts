// Carries comments and blank lines over, in the order of the source.
import type { Comment } from "../../parse/ast.js";
import type { Parsed } from "../../parse/index.js";
import { commentLines } from "./text.js";

export class Comments {
  private readonly waiting: Set<Comment>;

  constructor(private readonly parsed: Parsed) {
    this.waiting = new Set(parsed.comments);
  }

  /** A line end, if an empty line comes just before this offset. */
  blankBefore(offset: number): string {
    let start = offset;
    while (start > 0 && /\s/.test(this.parsed.source[start - 1])) start--;
    return this.parsed.lines.lineAt(offset) - this.parsed.lines.lineAt(start) > 1 ? "\n" : "";
  }

  private take(from: number, to: number): Comment[] {
    const taken: Comment[] = [];
    for (const comment of this.waiting) {
      if (comment.start >= to) break;
      if (comment.start >= from && this.waiting.delete(comment)) taken.push(comment);
    }
    return taken;
  }

  private isDoc({ start }: Comment): boolean {
    return /^---(?!-)/.test(this.parsed.source.slice(start, start + 4));
  }

  private written(comment: Comment): string {
    const lines = commentLines(comment.text);
    if (lines.length === 1) return `//${/^[^\s-]/.test(lines[0]) ? " " : ""}${lines[0]}\n`;
    const filled = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
    const indent = Math.min(...filled.filter(Boolean).map((line) => line.search(/\S/)));
    return `/*\n${filled.map((line) => ` * ${line.slice(indent)}\n`).join("")} */\n`;
  }

  /** The comments that are left between two offsets, each on lines of its own. A run that starts with `---` is a doc comment. */
  between(from: number, to: number): string {
    const comments = this.take(from, to);
    let text = "";
    for (let at = 0; at < comments.length; at++) {
      text += this.blankBefore(comments[at].start);
      if (!this.isDoc(comments[at])) {
        text += this.written(comments[at]);
        continue;
      }
      const run = [comments[at]];
      while (at + 1 < comments.length && !this.blankBefore(comments[at + 1].start)) run.push(comments[++at]);
      const lines = run.flatMap((comment) => commentLines(comment.text.replace(/^-?[ \t]*/, "")));
      text += lines.length === 1 ? `/** ${lines[0]} */\n` : `/**\n${lines.map((line) => ` * ${line}\n`).join("")} */\n`;
    }
    return text;
  }

  /** Ends a line, with the comment that followed this offset on its line. */
  lineEnd(offset: number): string {
    const gap = /^[ \t;,]*(?=--)/.exec(this.parsed.source.slice(offset, offset + 200))?.[0];
    const [comment] = gap === undefined ? [] : this.take(offset, offset + gap.length + 1);
    return comment ? ` ${this.written(comment)}` : "\n";
  }

  /** A statement or an item, with the comments before it, inside it and after it. */
  around(from: number, node: { start: number; end: number }, write: () => string): string {
    const before = this.between(from, node.start) + this.blankBefore(node.start);
    const code = write();
    const inside = this.between(node.start, node.end);
    const end = this.lineEnd(node.end);
    return before + inside + (code === "" && end === "\n" ? "" : code + end);
  }
}

// Changes to TypeScript's text.
import ts from "typescript";

export type Edit = [start: number, end: number, text: string];

/** The outermost node that has just this span, or else the innermost that holds it. */
export function nodeAt(file: ts.SourceFile, start: number, end: number): ts.Node {
  let found: ts.Node = file;
  for (
    let child;
    (child = ts.forEachChild(found, (node) => (node.getStart() <= start && node.end >= end ? node : undefined)));
  ) {
    found = child;
    if (ts.isExpression(child) && child.getStart() === start && child.end === end) break;
  }
  return found;
}

export function insert(offset: number, text: string): Edit {
  return [offset, offset, text];
}

export function applied(text: string, groups: Edit[][]): string {
  const edits = [...new Map(groups.map((group) => [JSON.stringify(group), group])).values()].flat();
  let [result, done] = ["", 0];
  for (const [start, end, replacement] of edits.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    if (start < done) continue;
    result += text.slice(done, start) + replacement;
    done = end;
  }
  return result + text.slice(done);
}

import { textFromString } from "../../lua/text.js";

/** Gathers what Lua writes into lines, since a console shows each message on a line of its own. */
export class LineWriter {
  private unfinished = "";

  constructor(private readonly show: (line: string) => void) {}

  write(output: string): void {
    const lines = output.split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() ?? "";
    for (const line of lines) this.show(textFromString(line));
  }

  flush(): void {
    if (this.unfinished !== "") this.write("\n");
  }
}

export const standardOutput: LineWriter = new LineWriter((line) => console.log(line));
export const standardError: LineWriter = new LineWriter((line) => console.warn(line));

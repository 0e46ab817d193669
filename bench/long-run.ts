// Plays 20,000 frames that make and drop objects, and prints the heap and the count of GL objects on the way.
import type { CDPSession, Page } from "playwright-core";
import { runProgram } from "./engines.js";

/** Counts WebGL objects as they are made and deleted. An object that is only collected still counts. */
const COUNTER = `
globalThis.glObjects = 0;
for (const kind of ["Texture", "Buffer", "Framebuffer", "Renderbuffer", "VertexArray", "Program"]) {
  for (const [verb, change] of [["create", 1], ["delete", -1]]) {
    const original = WebGL2RenderingContext.prototype[verb + kind];
    WebGL2RenderingContext.prototype[verb + kind] = function (...args) {
      if (args[0] !== null) glObjects += change;
      return original.apply(this, args);
    };
  }
}`;

let page: Page;
let session: CDPSession;

async function measure(frame: string): Promise<void> {
  const before = await page.evaluate<number>("glObjects");
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  console.log(`${frame}: ${before} GL objects; ${(usedSize / 2 ** 20).toFixed(1)} MiB of heap after a collection`);
}

await runProgram("lovec", "long-run", {
  async prepare(opened) {
    page = opened;
    session = await page.context().newCDPSession(page);
    await page.addInitScript(COUNTER);
  },
  onLine(line) {
    if (line.startsWith("FRAME")) void measure(line);
  },
});

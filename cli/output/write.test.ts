import fs from "node:fs";
import path from "node:path";
import { scratchFolder } from "../../tests/support/scratch.js";
import { recordOf } from "./record.js";
import { writeOutputs } from "./write.js";

function output(folder: string, names: string[]) {
  const files = new Map(names.map((name) => [name, Buffer.from(name)]));
  return { folder, index: "index.html", files: files.set("index.html", Buffer.from(`<!-- ${recordOf(names)} -->`)) };
}

const listing = (folder: string) => fs.readdirSync(folder, { recursive: true }).sort();

test("a build removes what the last one wrote, and nothing else", () => {
  const folder = scratchFolder({ CNAME: "", "game-0123456789ab.js": "" });
  writeOutputs([output(folder, ["a.js", "deep/b.js"])]);
  writeOutputs([output(folder, ["c.js"])]);
  expect(listing(folder)).toEqual(["CNAME", "c.js", "game-0123456789ab.js", "index.html"]);
});

test("a page that lovec did not write is not replaced, and no other output changes", () => {
  const [ours, theirs] = [scratchFolder(), scratchFolder({ "index.html": "my home page" })];
  writeOutputs([output(ours, ["a.js"])]);

  expect(() => writeOutputs([output(ours, ["b.js"]), output(theirs, [])])).toThrow(/lovec did not write it/);
  expect(fs.readFileSync(path.join(theirs, "index.html"), "utf8")).toBe("my home page");
  expect(listing(ours)).toEqual(["a.js", "index.html"]);
});

test("a failure while writing leaves the earlier output whole", () => {
  const folder = scratchFolder();
  writeOutputs([output(folder, ["a.js"])]);
  const writeFileSync = fs.writeFileSync;
  const spy = jest.spyOn(fs, "writeFileSync").mockImplementationOnce(writeFileSync);
  spy.mockImplementationOnce(() => {
    throw new Error("disk full");
  });

  expect(() => writeOutputs([output(folder, ["b.js", "c.js"])])).toThrow("disk full");
  spy.mockRestore();
  expect(listing(folder)).toEqual(["a.js", "index.html"]);
});

test("a record cannot name files outside its folder", () => {
  const parent = scratchFolder({ "mine.txt": "", "out/index.html": recordOf(["../mine.txt"]) });
  writeOutputs([output(path.join(parent, "out"), [])]);
  expect(fs.existsSync(path.join(parent, "mine.txt"))).toBe(true);
});

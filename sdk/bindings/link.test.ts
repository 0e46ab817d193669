import { linkBindings, loveFunctions } from "./link.js";

function link(words: string[], version?: string): string {
  const mentions = (word: string): boolean => words.includes(word);
  return linkBindings({ mentions, mayUse: (_module, name) => mentions(name), version }, ".");
}

test("a game carries the functions that it names, and the types that those lead to", () => {
  const code = link(["newSpriteBatch"]);
  for (const name of ["newSpriteBatch", "present", "SpriteBatch", "Drawable", "Canvas", "ImageData"]) {
    expect(code).toMatch(new RegExp(`\\.${name}\\b`));
  }
  expect(code).not.toMatch(/newShader|\.Font\b|\.World\b/);
  expect(code).toContain("layers: []");
});

test.each([
  [["socket"], "11.4", /layers: \[\w+\.luaSocket\]/],
  [["exists"], undefined, /layers: \[\w+\.deprecation, \w+\.deprecationBanner\]/],
  [["exists"], "0.10.1", /layers: \[\w+\.love010\]/],
  [[], "0.9", /layers: \[\w+\.love09\]/],
  [[], "0.11.0", /layers: \[\]/],
])("the words %j and the version %s choose the layers", (words, version, layers) => {
  expect(link(words, version)).toMatch(layers);
});

test("the list of functions has those that the boot adds", () => {
  expect(loveFunctions().filesystem).toEqual(expect.arrayContaining(["read", "load"]));
});

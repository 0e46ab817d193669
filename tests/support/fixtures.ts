// What recording a fixture on the desktop and playing it here have in common.
import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { packageRoot } from "../../cli/package.js";
import type { Picture } from "./pictures.js";
import { scratchFolder } from "./scratch.js";

export const EXPECTED_TEXT = "expected.txt";
export const EXPECTED_PICTURE = "expected.png";

/** Prints the frame that follows `love.event.quit()`. It takes no line of its own, so positions stay as they are. */
const PICTURE_PROBE = `do
  local print, quit, taken = print, love.event.quit, false
  function love.event.quit(...)
    if not taken then
      taken = true
      love.graphics.captureScreenshot(function(pixels)
        local text = love.data.encode("string", "base64", love.data.compress("string", "zlib", pixels:getString(), 1))
        print("PICTURE " .. pixels:getWidth() .. " " .. pixels:getHeight() .. " " .. text)
      end)
    end
    return quit(...)
  end
end `.replace(/\n\s*/g, " ");

/** The name and folder of each fixture of a kind. */
export function listFixtures(kind: "love" | "lua"): [name: string, folder: string][] {
  const root = path.join(packageRoot, "fixtures", kind);
  const names = fs.readdirSync(root).filter((name) => fs.existsSync(path.join(root, name, "main.lua")));
  return names.map((name) => [name, path.join(root, name)]);
}

/** A copy to run, which the fixture may write to, and in which it cannot see what is expected of it. */
export function stageFixture(folder: string, withPicture = false): string {
  const copy = scratchFolder({}, path.basename(path.resolve(folder)));
  const isInput = (file: string): boolean => ![EXPECTED_TEXT, EXPECTED_PICTURE].includes(path.relative(folder, file));
  fs.cpSync(folder, copy, { recursive: true, filter: isInput });
  if (withPicture) {
    const main = path.join(copy, "main.lua");
    const source = fs.readFileSync(main, "latin1").replace(/^(\xEF\xBB\xBF)?(#.*\n)?/, `$&${PICTURE_PROBE}`);
    fs.writeFileSync(main, source, "latin1");
  }
  return copy;
}

/** Separates the probe's picture from what the fixture printed. */
export function splitOutput(output: string): { text: string; picture?: Picture } {
  const found = /^PICTURE (\d+) (\d+) (\S+)\n/m.exec(output);
  if (!found) return { text: output };
  const [line, width, height, packed] = found;
  const data = zlib.inflateSync(Buffer.from(packed, "base64"));
  return { text: output.replace(line, ""), picture: { width: Number(width), height: Number(height), data } };
}

import fs from "node:fs";
import path from "node:path";
import { lovec } from "../support/command.js";
import { scratchFolder } from "../support/scratch.js";

function run(source: string, args: string[] = [], others = {}, input = "") {
  const cwd = scratchFolder({ "script.lua": source, ...others });
  return { cwd, ...lovec(["run", "script.lua", ...args], { cwd, input }) };
}

test("a script gets its arguments, standard input and real files, and sets the exit code", () => {
  const source = `
    print(arg[0], #arg, ...)
    io.open("é.txt", "w"):write(io.read("*l"), io.open("data.txt"):read("*a"))
    io.stderr:write(os.getenv("TZ"))
    os.exit(7)`;
  const { cwd, ...result } = run(source, ["--help", "ü"], { "data.txt": "!" }, "typed\nmore");

  expect(result).toEqual({ status: 7, stdout: "script.lua\t2\t--help\tü\n", stderr: "UTC" });
  expect(fs.readFileSync(path.join(cwd, "é.txt"), "utf8")).toBe("typed!");
});

test("modules found through computed names can yield, and deep recursion works until it is caught", () => {
  const source = `
    local function call(f) return (f()) end
    print(require("lib." .. "waiting")(call))
    local function depth(n) return n == 0 and 0 or 1 + depth(n - 1) end
    print(depth(15000), (pcall(depth, -1)))`;
  const waiting =
    "return function(call) return coroutine.wrap(function() call(function() coroutine.yield(5) end) end)() end";
  expect(run(source, [], { "lib/waiting.lua": waiting }).stdout).toBe("5\n15000\tfalse\n");
});

test.each([
  ["\nerror('boom')", /^lovec: script\.lua:2: boom\nstack traceback:\n/],
  ["error({})", /^lovec: \(error object is not a string\)/],
  ["x = = 1", /^lovec: script\.lua:1: unexpected symbol near '='\n$/],
])("%j ends with exit code 1", (source, message) => {
  expect(run(source)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test("a missing script is named", () => {
  expect(lovec(["run", "absent.lua"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot open absent.lua"),
  });
});

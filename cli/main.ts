// The command line. Each command is loaded only when it runs, so that none pays for another's start.
import { Command, InvalidArgumentError, Option } from "commander";
import type { BuildFlags } from "./commands/build.js";
import type { CheckFlags } from "./commands/check.js";
import type { DevFlags } from "./commands/dev.js";
import type { MigrateFlags } from "./commands/migrate.js";
import { packageVersion } from "./package.js";
import { explain } from "./user-error.js";

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is from 0 to 65535.");
  return Number(text);
}

const program = new Command("lovec")
  .description("Compiles LÖVE games for the web.")
  .version(packageVersion, "-v, --version")
  .enablePositionalOptions()
  .showHelpAfterError("Run it with --help for the arguments.");

function gameCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("[game]", "a folder with main.lua or main.ts, or a .love file", ".")
    .option("--love <version>", "the LÖVE version that the game was written for (default: t.version in conf.lua)")
    .option("--follow-links", "include what symbolic links out of the game's folder point to");
}

function pageCommand(name: string, description: string): Command {
  return gameCommand(name, description)
    .option("-t, --title <text>", "the page's title until the game sets one")
    .option("--template <file>", "your own HTML page, with {{title}} and {{game}} where those go");
}

pageCommand("build", "build a game into a folder for any static host")
  .argument("[output]", "the same as --out")
  .option("-o, --out <folder>", "where the page goes (default: dist)")
  .option("--emit <folder>", "also write the TypeScript that the game compiles to")
  .option("--zip", "also write a zip to upload to itch.io")
  .option("--single-file", "write one HTML file that opens from disk")
  .option("--source-map", "also write a source map into the game's own files")
  .addOption(new Option("-m, --memory <bytes>", "accepted for love.js's sake, and does nothing"))
  .addOption(new Option("-c, --compatibility", "accepted for love.js's sake, and does nothing"))
  .action(async (game: string, output: string | undefined, flags: BuildFlags) => {
    await (await import("./commands/build.js")).build(game, output, flags);
  });

pageCommand("dev", "serve a game on this computer, and reload it at each change")
  .option("-p, --port <number>", "the port (default: the first free one from 8000)", parsePort)
  .action(async (game: string, flags: DevFlags) => (await import("./commands/dev.js")).dev(game, flags));

gameCommand("check", "list what will not work on the web")
  .option("--json", "print the problems as JSON")
  .action(async (game: string, flags: CheckFlags) => (await import("./commands/check.js")).check(game, flags));

gameCommand("migrate", "turn a Lua game into a TypeScript project, for good")
  .requiredOption("-o, --out <folder>", "where the project goes: a new or empty folder outside the game")
  .option("--keep <glob>", "leave these files as Lua; may be given more than once", (glob, all: string[] = []) => [
    ...all,
    glob,
  ])
  .action(async (game: string, flags: MigrateFlags) => (await import("./commands/migrate.js")).migrate(game, flags));

program
  .command("new")
  .description("write a small game to start from, in TypeScript")
  .argument("<name>", "the folder to make")
  .option("--lua", "write it in Lua")
  .action(async (name: string, flags: { lua?: boolean }) => {
    (await import("./commands/new.js")).createProject(name, flags);
  });

program
  .command("run")
  .description("compile and run plain Lua under Node, as luajit would")
  .argument("<file>", "the Lua file")
  .argument("[arguments...]", "passed on to it")
  .passThroughOptions()
  .action(async (file: string, args: string[]) => (await import("./commands/run.js")).run(file, args));

try {
  await program.parseAsync();
} catch (error) {
  const message = explain(error);
  if (message === undefined) throw error;
  console.error(message);
  process.exit(1);
}

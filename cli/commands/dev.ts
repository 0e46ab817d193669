import { randomUUID } from "node:crypto";
import path from "node:path";
import { compileGame } from "../build/compile.js";
import { renderPage } from "../build/page.js";
import { buildSite, slugOf } from "../build/site.js";
import type { LuaCache } from "../bundle/lua-program.js";
import { briefReport, findProblems } from "../check/index.js";
import { clientMarkup } from "../dev/client.js";
import { luaScripts } from "../dev/lua-scripts.js";
import { DevServer } from "../dev/server.js";
import { watchGame } from "../dev/watch.js";
import { PAGE_FILE } from "../output/record.js";
import { formatProblem } from "../problem.js";
import { readProject, type Project } from "../project/project.js";
import { explain } from "../user-error.js";
import { pageOptions, type PageFlags } from "./flags.js";

export interface DevFlags extends PageFlags {
  port?: number;
}

export async function dev(location: string, flags: DevFlags): Promise<void> {
  const others = flags.template ? [path.resolve(flags.template)] : [];
  const read = (): Project => readProject(location, { ...flags, skip: others });
  const server = new DevServer(slugOf(read().name));
  const cache: LuaCache = new Map();
  let lastReport = "";
  /** These would cover the game at every reload. If it loads one, its own error screen says so. */
  let brokenAtStart: string[] | undefined;

  async function rebuild(): Promise<void> {
    const [started, build] = [performance.now(), randomUUID()];
    const prelude = clientMarkup(build);
    try {
      const game = compileGame(read(), { ...flags, development: cache });
      const lua = luaScripts(game);
      const { files } = await buildSite(game, {
        ...pageOptions(flags),
        prelude: prelude + lua.markup,
        sourceMap: true,
      });
      const broken = game.problems.filter(({ code }) => code === "syntax").map(formatProblem);
      brokenAtStart ??= broken;
      const shown = broken.filter((text) => !brokenAtStart?.includes(text));
      server.publish({ build, problems: shown.join("\n\n") }, new Map([...files, ...lua.files]));
      console.log(`Built in ${Math.round(performance.now() - started)} ms`);
      const report = briefReport(game.problems, findProblems(game));
      if (report && report !== lastReport) console.error(report);
      lastReport = report;
    } catch (error) {
      const problems = explain(error) ?? String((error as Error).stack);
      console.error(problems);
      server.publish(
        { build, problems },
        new Map([[PAGE_FILE, renderPage({ title: "Error", game: prelude, siblings: [] })]]),
      );
    }
  }

  await watchGame(location, others, flags.followLinks ?? false, rebuild);
  const { url } = await server.start(flags.port);
  console.log(`Playing at ${url}\nIt reloads when you save. Press Ctrl+C to stop.`);
}

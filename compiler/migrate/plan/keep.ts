// Which files stay Lua, because TypeScript could not do exactly what they do.
import type * as Lua from "../../parse/ast.js";
import { isClosure, type CallSite, type Closure } from "../flow/graph.js";
import type { Flow } from "../flow/walk.js";
import { contains, fieldName, is, moduleFile, note, visit, type Node, type SourceFile } from "../source.js";
import { calling, HOOKS, isHook, pathOf, reaches, withCallers } from "./call-graph.js";

function obstacle(node: Node): string | undefined {
  if (is(node, "Chain")) return "it has an expression of very many terms";
  if (is(node, "Cdata") || (is(node, "String") && node.value === "ffi")) return "it uses ffi";
  if (is(node, "Label") && node.isLoop) return "it has a goto that jumps back";
  if ("body" in node && node.body.filter(({ kind }) => kind === "Label").length > 1)
    return "it has a block with several labels";
  if (is(node, "Name") && !node.variable && /^(setfenv|getfenv|module|newproxy)$/.test(node.name))
    return `it uses ${node.name}`;
  if (is(node, "Index") && is(node.object, "Name") && node.object.name === "debug" && !node.object.variable) {
    return /^(get|set|upvalue)(info|local|upvalue|hook|fenv|id|join|metatable|registry)$/.test(fieldName(node) ?? "")
      ? `it uses debug.${fieldName(node)}`
      : undefined;
  }
  return fieldName(node) === "dump" &&
    is((node as Lua.Index).object, "Name") &&
    ((node as Lua.Index).object as Lua.Name).name === "string"
    ? "it uses string.dump"
    : undefined;
}

/** In `x + f()`, LuaJIT reads a local `x` after the call, and JavaScript before it. That shows only if `f` sets `x`. */
function checkLateReads(flow: Flow): void {
  for (const { node: owner, file } of flow.closures.values()) {
    if (file.library) continue;
    visit(owner, (node) => {
      const variable = is(node, "Binary") && is(node.left, "Name") ? node.left.variable : undefined;
      if (variable?.owner === owner && variable.isAssigned && variable.isCaptured) {
        const sets = (inner: Node): boolean =>
          is(inner, "Assignment") && inner.targets.some((it) => is(it, "Name") && it.variable === variable);
        const callsSetter = (inner: Node): boolean =>
          [...(flow.calls.get(inner as Lua.Call)?.callees ?? [])].some(
            (it) => isClosure(it) && it.node !== owner && contains(it.node, sets),
          );
        if (contains((node as Lua.Binary).right, callsSetter))
          file.keptBecause ??= `it changes an operand while an operator waits for the other (line ${file.parsed.lines.lineAt(node.start)})`;
      }
      return node === owner || !is(node, "Function");
    });
  }
}

/** The statements that present a frame in a loop of `love.run` or an error handler: each is followed by a `yield`. */
export function findFrameLoops(flow: Flow): Map<Lua.FunctionExpression, Set<Lua.Expression>> {
  const PRESENT = "love.graphics.present";
  const presenting = withCallers(flow, calling(flow, PRESENT));
  const love = flow.library("love");
  const hooks = HOOKS.flatMap((name) => [...(love.fields.get(name)?.atoms ?? [])]);
  const called = new Set([...flow.calls.values()].flatMap(({ reached }) => [...reached]));
  const loops = new Map<Lua.FunctionExpression, Set<Lua.Expression>>();
  const suspending: Closure[] = [];
  for (const closure of presenting) {
    const looped = closure.node.facts.loopCalls.filter(([call, isOpenEnded]) => {
      const site = flow.calls.get(call);
      return isOpenEnded && (reaches(site, PRESENT) || [...site!.callees].some((it) => presenting.has(it as Closure)));
    });
    if (looped.length === 0) continue;
    const areStatements = looped.every(([call]) =>
      contains(closure.node, (node) => is(node, "CallStatement") && node.call === call),
    );
    if ((hooks.includes(closure) || isHook(closure.node, closure.file)) && !called.has(closure) && areStatements)
      loops.set(closure.node, new Set(looped.map(([call]) => call)));
    else if (closure.isExposed || called.has(closure) || !closure.node.facts.parent) suspending.push(closure);
  }
  for (const { file } of withCallers(flow, suspending))
    file.keptBecause ??= "it may be running while a loop presents frames";
  return loops;
}

/** Lua runs a cycle of tail calls in constant stack, so a loop may be written as one. */
function checkTailCalls(flow: Flow): void {
  const next = ({ node }: Closure): Closure[] =>
    node.facts.returns.flatMap(({ values }) =>
      [...((values.length === 1 && flow.calls.get(values[0])?.callees) || [])].filter(isClosure),
    );
  for (const closure of flow.closures.values()) {
    const reached = new Set(next(closure));
    for (const callee of reached) for (const further of next(callee)) reached.add(further);
    if (!reached.has(closure)) continue;
    // Calls that may go to several functions seldom form the cycle that they seem to.
    const isCertain = reached.size > 1 && [...reached].every((it) => next(it).length === 1);
    if (isCertain)
      closure.file.keptBecause ??= `its functions call each other in tail position (line ${closure.file.parsed.lines.lineAt(closure.node.start)})`;
    else if (next(closure).includes(closure))
      note(
        closure.file,
        closure.node,
        "This function calls itself in tail position, which now takes stack: some thousands of calls overflow it.",
      );
  }
}

function filesOfThread(flow: Flow, site: CallSite): Set<SourceFile> {
  // Code in a string may require anything that it spells.
  const spelled = [...site.file.facts.strings].filter((text) => /\brequire\b/.test(text));
  const names = spelled.flatMap((text) => text.match(/[\w./-]+/g) ?? []);
  const files = new Set([
    ...(flow.loads.get(site) ?? []),
    ...names.flatMap((name) => moduleFile(flow.files, name) ?? []),
  ]);
  for (const file of files) {
    for (const [load, targets] of flow.loads) if (load.file === file) for (const target of targets) files.add(target);
  }
  return files;
}

/** A path that might be any file's is taken not to be that of a module, which the game runs in the usual way. */
function keepTexts(flow: Flow): void {
  const modules = new Set(
    [...flow.loads].flatMap(([site, files]) => (files.length === 1 && reaches(site, "require") ? files : [])),
  );
  for (const { site, files, isVague } of flow.textReads) {
    const read = files.filter((file) => !isVague || !(modules.has(file) || isRequired(flow, file)));
    for (const file of read) file.keptBecause ??= `${site.file.path} may read its text`;
    if (read.length < files.length && site.node)
      note(site.file, site.node, "If this reads the `.lua` path of a migrated module, it finds it empty.");
  }
}

export function keepWhatMustStay(flow: Flow): void {
  const keep = (file: SourceFile, reason: string): void => void (file.keptBecause ??= reason);
  for (const file of flow.files) if (!flow.loaded.has(file)) keep(file, "it is a library's file that nothing loads");
  keepTexts(flow);
  for (const file of flow.files.filter(({ library }) => !library)) {
    visit(file.parsed.chunk, (node) => {
      const reason = obstacle(node);
      if (reason) keep(file, `${reason} (line ${file.parsed.lines.lineAt(node.start)})`);
    });
  }
  checkTailCalls(flow);
  checkLateReads(flow);
  for (const site of flow.calls.values()) {
    if (reaches(site, "love.thread.newThread")) {
      for (const file of filesOfThread(flow, site))
        keep(file, `it may run in a thread that ${site.file.path} starts, and a thread needs its own copy of it`);
    }
    if (!reaches(site, "setfenv") || !is(site.node, "Call") || !site.node.args[0]) continue;
    const reason = `${site.file.path} may change its globals with setfenv`;
    for (const target of flow.atoms(site.node.args[0])) {
      if (isClosure(target)) keep(target.file, reason);
      if (pathOf(target) !== "chunk") continue;
      for (const [load, files] of flow.loads) {
        if (!load.results.at(0).atoms.has(target)) continue;
        // A file that only returns data has no globals to change.
        for (const file of files) if (file.facts.globals.size > 0 && !isRequired(flow, file)) keep(file, reason);
      }
    }
  }
}

/** Whether a `require` spells its name. */
export function isRequired(flow: Flow, file: SourceFile): boolean {
  return (
    /^(main|conf)\.lua$/.test(file.path) ||
    [...flow.loads].some(([site, files]) => files[0] === file && requiredName(site) !== undefined)
  );
}

export function requiredName(site: CallSite | undefined): string | undefined {
  const isRequire = site?.callees.size === 1 && pathOf([...site.callees][0]) === "require";
  return isRequire && is(site.node, "Call") && is(site.node.args[0], "String") ? site.node.args[0].value : undefined;
}

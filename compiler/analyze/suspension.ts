// Which functions need a twin, and which calls may go through one.
import { calleeName, type Call, type FunctionExpression, type GenericFor, type MethodCall } from "../parse/ast.js";
import type { ChunkFacts } from "./facts.js";
import type { Features } from "./features.js";
import { coroutineHelpers } from "./idle-coroutines.js";
import { globalPath } from "./paths.js";
import { presentsInLoop } from "./survey.js";
import { knownFunction } from "./types.js";

/** Library functions that no yield can pass through, unless the program has a yielding function of the same name. */
const NEVER_SUSPENDS = new RegExp(
  `^(${[
    "type|tostring|tonumber|select|unpack|next|i?pairs|raw(get|set|equal)|[gs]etmetatable|assert|error",
    "(math|bit)\\.\\w+",
    "string\\.(byte|char|find|format|gmatch|gsub|len|lower|match|rep|reverse|sub|upper)",
    "table\\.(concat|insert|remove|sort)",
    "os\\.(clock|date|time)",
    "coroutine\\.(create|wrap|status|running)",
    "love\\.(graphics|math|keyboard|mouse|window|audio|physics|image)\\.\\w+",
  ].join("|")})$`,
);

export class Suspension {
  private readonly twinned = new Set<FunctionExpression>();
  private readonly looping = new Set<FunctionExpression>();
  private readonly yieldingNames: ReadonlySet<string>;
  private readonly presentingNames: ReadonlySet<string>;
  /** Where coroutines are idle: the only functions that get a twin for them. */
  private readonly idleHelpers: ReadonlyMap<FunctionExpression, unknown> | undefined;

  constructor(
    { functions }: ChunkFacts,
    private readonly features: Features,
  ) {
    this.yieldingNames = new Set(features.yieldingNames);
    this.presentingNames = new Set(features.presentingNames);
    this.idleHelpers = features.idleCoroutines ? coroutineHelpers(functions) : undefined;
    // Inner functions first, since a function may hand a looping one to `pcall`.
    for (const node of functions.toReversed()) {
      const { mentions, parent, name } = node.facts;
      if (this.presentsInLoop(node) || features.loopingNames.some((looping) => mentions.has(looping)))
        this.looping.add(node);
      if (this.looping.has(node) && parent && name === undefined) this.looping.add(parent);
    }
    const callers = new Map<FunctionExpression, FunctionExpression[]>(functions.map((node) => [node, []]));
    for (const node of functions) {
      if (this.looping.has(node) || this.suspendsByItself(node)) this.twinned.add(node);
      for (const call of node.facts.calls) {
        const callee = call.kind === "Call" && knownFunction(call.callee);
        if (callee) callers.get(callee)?.push(node);
      }
    }
    for (const node of this.twinned) for (const caller of callers.get(node) ?? []) this.twinned.add(caller);
  }

  private suspendsByItself(node: FunctionExpression): boolean {
    const { facts } = node;
    const { coroutines, threads, yieldingMetamethods } = this.features;
    if (yieldingMetamethods || (threads && facts.hasLoop)) return true;
    if (!threads && (!coroutines || this.idleHelpers?.has(node) === false)) return false;
    const callsUnknown = facts.calls.some(
      (call) => !(call.kind === "Call" && knownFunction(call.callee)) && this.maySuspend(call),
    );
    return callsUnknown || facts.iterations.some((loop) => this.iteratorMaySuspend(loop));
  }

  needsTwin(node: FunctionExpression): boolean {
    return this.twinned.has(node);
  }

  /** Whether it must run as its twin even outside a coroutine. */
  reachesFrameLoop(node: FunctionExpression): boolean {
    return this.looping.has(node);
  }

  presentsInLoop(node: FunctionExpression): boolean {
    return presentsInLoop(node, this.presentingNames);
  }

  maySuspend(call: Call | MethodCall): boolean {
    if (call.kind === "MethodCall") return true;
    const known = knownFunction(call.callee);
    if (known) return this.twinned.has(known);
    const path = globalPath(call.callee) ?? "";
    const isReplaced = [calleeName(call), path.slice(path.lastIndexOf(".") + 1)].some((name) =>
      this.yieldingNames.has(name ?? ""),
    );
    return isReplaced || !NEVER_SUSPENDS.test(path);
  }

  iteratorMaySuspend({ values: [first] }: GenericFor): boolean {
    return first.kind !== "Call" || !/^i?pairs$/.test(globalPath(first.callee) ?? "") || this.maySuspend(first);
  }
}

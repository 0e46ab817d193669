// The state of lowering: one `ChunkContext` for a chunk, and a `Context` for each body that is written of a function.
import type { ChunkFacts, Variable } from "../analyze/facts.js";
import type { Features } from "../analyze/features.js";
import { Suspension } from "../analyze/suspension.js";
import type * as Lua from "../parse/ast.js";
import type { Parsed } from "../parse/index.js";
import { call, member, prefix } from "../print/build.js";
import type { Expression, Site, Statement } from "../print/tree.js";

/** JavaScript's reserved words, and the globals that compiled code uses. */
const RESERVED = new Set(
  `arguments async await case catch class const continue debugger default delete enum eval export extends finally
  implements import instanceof interface let new null package private protected public static super switch this throw
  try typeof undefined var void with yield Array Infinity Math Number`.split(/\s+/),
);

/** Lua's names have no `$`, so these cannot collide with each other, nor with ours, which start with one. */
export function variableName({ name, namesakes }: Variable): string {
  const plain = name.replace(/[\x80-\xff]/g, (byte) => `_$${byte.charCodeAt(0).toString(16)}_`);
  return namesakes > 0 || RESERVED.has(name) ? `${plain}$${namesakes + 1}` : plain;
}

export class ChunkContext {
  readonly imports = new Set<string>();
  readonly constants: [name: string, value: Expression][] = [];
  readonly suspension: Suspension;
  readonly tailCycleNames: ReadonlySet<string>;
  /** Whether a value here may be a null pointer, which equals nil. */
  readonly hasPointers: boolean;
  private readonly constantNames = new Map<string, string>();
  private counter = 0;

  constructor(
    readonly name: string,
    readonly parsed: Parsed,
    facts: ChunkFacts,
    readonly features: Features,
  ) {
    this.suspension = new Suspension(facts, features);
    this.tailCycleNames = new Set(features.tailCycleNames);
    this.hasPointers = features.cdata && (facts.strings.has("ffi") || facts.globals.has("ffi"));
  }

  /** A name that nothing else in the chunk has. */
  unique(hint: string): string {
    return `$${hint}$${++this.counter}`;
  }

  /** Something that the runtime exports. */
  runtime(name: string): string {
    this.imports.add(name);
    return `$${name}`;
  }

  /** A constant at the top of the module, made once for each `key`. */
  constant(key: string, hint: string, make: (name: string) => Expression): string {
    let name = this.constantNames.get(key);
    if (name === undefined) {
      this.constantNames.set(key, (name = this.unique(hint)));
      this.constants.push([name, make(name)]);
    }
    return name;
  }
}

export class Context {
  /** How many temporaries the body must declare. */
  temporaryCount = 0;
  /** What `Previous` stands for, inside a `Chain`. */
  previous = "";
  /** The label that `break` needs, in a function whose `goto`s put other loops in its way. */
  loopLabel: string | undefined;
  /** How to reach each label that is in scope. */
  readonly jumps = new Map<Lua.Label, (jump: Lua.Goto) => Statement[]>();
  /** Set once a tail call of the function itself has become a jump to this label. */
  restartLabel: string | undefined;
  private temporariesInUse = 0;

  constructor(
    readonly chunk: ChunkContext,
    readonly node: Lua.FunctionExpression,
    readonly isGenerator: boolean,
    /** Whether this body is, or is inside, a second copy. Functions in one are written once, or code would double at each level. */
    readonly isCopy: boolean,
  ) {}

  get features(): Features {
    return this.chunk.features;
  }

  /** Whether operators here must be able to suspend in a metamethod. */
  get suspendsInOperators(): boolean {
    return this.isGenerator && this.features.yieldingMetamethods;
  }

  /** The running closure. Bound only where a feature needs it. */
  get self(): string {
    return `$self${this.node.facts.id}`;
  }

  get env(): Expression {
    return this.features.environments ? member(this.self, "Δenv") : "$env";
  }

  /** A variable that is free again when the enclosing `scoped` ends. */
  temporary(): string {
    this.temporaryCount = Math.max(this.temporaryCount, ++this.temporariesInUse);
    return `$${this.temporariesInUse}`;
  }

  scoped<Result>(lower: () => Result): Result {
    const inUse = this.temporariesInUse;
    const result = lower();
    this.temporariesInUse = inUse;
    return result;
  }

  runtime(name: string): string {
    return this.chunk.runtime(name);
  }

  callRuntime(name: string, ...args: Expression[]): Expression {
    return call(this.runtime(name), ...args);
  }

  /** Calls a generator of the runtime. */
  delegate(name: string, ...args: Expression[]): Expression {
    return prefix("yield* ", this.callRuntime(name, ...args));
  }

  /** A site at the end of `node`, where LuaJIT has read to when it writes the operation. */
  site(node: Lua.Span, first?: Lua.Expression, second?: Lua.Expression): Site {
    return { offset: node.end - 1, owner: this.node.facts.id, operands: [this.describe(first), this.describe(second)] };
  }

  /** A site that may call the metamethod `event`. Only profilers need to know which, so only hooks pay for it. */
  operation(event: string, node: Lua.Span, first?: Lua.Expression, second?: Lua.Expression): Site {
    const site = this.site(node, first, second);
    return this.features.hooks ? { ...site, event } : site;
  }

  /** What an error calls an operand. */
  describe(node: Lua.Expression | undefined): string | undefined {
    if (node?.kind === "Logical") return this.describe(node.right);
    if (node?.kind === "Index") return node.key.kind === "String" ? `field '${node.key.value}'` : undefined;
    if (node?.kind !== "Name") return undefined;
    return `${!node.variable ? "global" : node.variable.owner === this.node ? "local" : "upvalue"} '${node.name}'`;
  }
}

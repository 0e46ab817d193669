// Puts a translated stage together: what `main` can reach, in an order that GLSL ES accepts.
import { finalType } from "./declarations.js";
import { fail } from "./error.js";
import { same } from "./types.js";
import { codeOf, type Line, type Routine, type Unit, type Variable } from "./unit.js";

export interface StageCode {
  /** GLSL ES 3.00. */
  readonly code: string;
  /** For each line of `code`, the user's line that it came from, or 0. */
  readonly sourceLines: readonly number[];
}

export interface AssembledStage extends StageCode {
  readonly globals: readonly Variable[];
  readonly used: ReadonlySet<Variable | Routine>;
  /** How many colour outputs it writes, from the first. */
  readonly outputCount: number;
}

const DEEPEST_CALL = 256;

function reachable(roots: readonly (Variable | Routine)[]): Set<Variable | Routine> {
  const done = new Set<Variable | Routine>();
  const open = new Set<Variable | Routine>();
  const visit = (item: Variable | Routine): void => {
    if (done.has(item) || (open.has(item) && item.kind === "variable")) return;
    if (open.has(item)) fail(item.line, item.name, "recursion is not allowed");
    if (open.size > DEEPEST_CALL) fail(item.line, item.name, "the code nests too deeply");
    if (item.kind === "routine" && !item.body) {
      const types = item.parameters.map(({ type }) => type.name).join(", ");
      fail(item.line, item.name, `no function definition (body) found for ${item.result.name} ${item.name}(${types})`);
    }
    open.add(item);
    (item.kind === "routine" ? item.body : item.initializer)?.uses.forEach(visit);
    open.delete(item);
    done.add(item);
  };
  roots.forEach(visit);
  return done;
}

function header({ result, code, parameters, parameterNames }: Routine): string {
  const list = parameters.map(({ type, direction }, i) => `${direction} ${type.code} ${parameterNames![i]}`);
  return `${result.code} ${code}(${list.join(", ")})`;
}

class Assembly {
  readonly declarations: Line[] = [];
  readonly beforeMain: Line[] = [];
  readonly afterMain: Line[] = [];
  /** Whether each colour output is taken. */
  private readonly outputs: boolean[] = [];

  constructor(
    private readonly vertex: AssembledStage | undefined,
    private readonly maxOutputs: number,
  ) {}

  add(variable: Variable): void {
    const { storage, line, code, initializer, interpolation } = variable;
    const typed = `${finalType(variable).code} ${code}`;
    const declare = (text: string): void => void this.declarations.push({ line, code: `${text};` });
    if (storage === "uniform") declare(`uniform ${typed}`);
    else if (storage === "in" && this.vertex) declare(this.varyingQualifiers(variable) + typed);
    else if (storage === "in") declare(`in ${typed}`);
    else if (storage === "out" && this.vertex) this.addOutput(variable, declare);
    else if (storage === "out") declare(`${interpolation}out ${typed}`);
    else if (initializer?.isConstant) declare(`${variable.constant ? "const " : ""}${typed} = ${initializer.code}`);
    else {
      // GLSL ES allows only constants in a global's declaration.
      declare(typed);
      if (initializer) this.beforeMain.push({ line, code: `${code} = ${initializer.code};` });
    }
  }

  /** Fills the gaps among the outputs, since WebGL draws nothing if a canvas has none, and counts them. */
  closeOutputs(): number {
    const count = Math.max(this.outputs.length, 1);
    for (let location = 0; location < count; location++)
      if (!this.outputs[location]) this.spareOutput(location, "vec4");
    return count;
  }

  /** A varying that the vertex stage lacks is an error in WebGL, and only a warning on the desktop: it becomes a plain global. */
  private varyingQualifiers(variable: Variable): string {
    const source = this.vertex!.globals.find(({ code, storage }) => storage === "out" && code === variable.code);
    if (!source) return "";
    if (same(finalType(source), finalType(variable))) return `${source.interpolation}in `;
    return fail(variable.line, variable.name, `the vertex shader declares this as '${source.type.name}'`);
  }

  private spareOutput(location: number, type: string): string {
    this.outputs[location] = true;
    this.declarations.push({ line: 0, code: `layout(location = ${location}) out ${type} output${location};` });
    return `output${location}`;
  }

  /** WebGL lets only constants index an array of outputs, so such an array is a plain global, copied out at the end. */
  private addOutput(variable: Variable, declare: (text: string) => void): void {
    const { code, line, name, reach, location = this.outputs.length } = variable;
    const type = finalType(variable);
    const count = type.element ? reach : 1;
    if (
      location < 0 ||
      location + count > this.maxOutputs ||
      this.outputs.slice(location, location + count).includes(true)
    ) {
      fail(line, name, `output location ${location} is taken or out of range`);
    }
    declare(`${type.element ? "" : `layout(location = ${location}) out `}${type.code} ${code}`);
    this.outputs[location] = true;
    for (let i = 0; type.element && i < count; i++) {
      this.afterMain.push({ line, code: `${this.spareOutput(location + i, type.element.code)} = ${code}[${i}];` });
    }
  }
}

/** `vertex` is given for the pixel stage, which must agree with it. */
export function assemble(unit: Unit, vertex: AssembledStage | undefined, maxOutputs: number): AssembledStage {
  const main = unit.routines.get("main")![0];
  const hasEffects = ({ initializer }: Variable): boolean =>
    [...(initializer?.uses ?? [])].some(({ kind }) => kind === "routine");
  const used = reachable([
    main,
    ...unit.globals.filter((global) => (!vertex && global.storage === "out") || hasEffects(global)),
  ]);
  const assembly = new Assembly(vertex, maxOutputs);
  for (const global of unit.globals) if (used.has(global)) assembly.add(global);
  const outputCount = vertex ? assembly.closeOutputs() : 0;

  const added = (code: string): Line => ({ line: 0, code });
  const routines = [...used].filter((item) => item.kind === "routine");
  const lines: Line[] = [
    added("#version 300 es"),
    added("precision highp float; precision highp int;"),
    ...unit.structs,
    ...assembly.declarations,
    // Each was reached after all that it calls, so none needs a prototype.
    ...routines.flatMap((routine) => [
      { line: routine.line, code: `${header(routine)} {` },
      ...routine.body!.lines,
      added("}"),
    ]),
    added("void main() {"),
    ...assembly.beforeMain,
    added(`${main.code}();`),
    ...assembly.afterMain,
    added("}"),
  ];
  return {
    code: lines.map(codeOf).join("\n"),
    sourceLines: lines.map(({ line }) => line),
    globals: unit.globals,
    used,
    outputCount,
  };
}

import { checkFunction } from "../arguments.js";
import { yieldError } from "../call.js";
import { Coroutine, FAILED, resume, resumeSteps, runningCoroutine, type Outcome } from "../coroutine.js";
import { argumentError, libraryError, LuaError } from "../errors/raise.js";
import {
  pack,
  tableOf,
  withSuccess,
  withTwin,
  type LuaFunction,
  type Results,
  type Table,
  type Value,
} from "../value.js";

function checkCoroutine(value: Value): Coroutine {
  if (value instanceof Coroutine) return value;
  throw argumentError(1, "coroutine expected");
}

function refusal(coroutine: Coroutine): string | undefined {
  const status = coroutine.Δstatus;
  return status === "suspended" ? undefined : `cannot resume ${status === "dead" ? "dead" : "running"} coroutine`;
}

function withStatus(coroutine: Coroutine, outcome: Outcome): Results {
  return outcome === FAILED ? [false, coroutine.Δfailure?.value] : withSuccess(outcome);
}

function orRaise(coroutine: Coroutine, outcome: Outcome): Results {
  if (outcome !== FAILED) return outcome;
  const value = coroutine.Δfailure?.value;
  throw typeof value === "string" ? libraryError(value) : new LuaError(value);
}

function checkResumable(coroutine: Coroutine): Coroutine {
  const problem = refusal(coroutine);
  if (problem !== undefined) throw libraryError(problem);
  return coroutine;
}

function wrap(body: Value): LuaFunction {
  const coroutine = new Coroutine(checkFunction(body, 1));
  return withTwin(
    (...args) => orRaise(coroutine, resume(checkResumable(coroutine), pack(args))),
    function* (...args) {
      return orRaise(coroutine, yield* resumeSteps(checkResumable(coroutine), pack(args)));
    },
  );
}

const resumeCoroutine = withTwin(
  (value, ...args) => {
    const coroutine = checkCoroutine(value);
    const problem = refusal(coroutine);
    return problem === undefined ? withStatus(coroutine, resume(coroutine, pack(args))) : [false, problem];
  },
  function* (value, ...args) {
    const coroutine = checkCoroutine(value);
    const problem = refusal(coroutine);
    return problem === undefined ? withStatus(coroutine, yield* resumeSteps(coroutine, pack(args))) : [false, problem];
  },
);

export const yieldValues: LuaFunction = withTwin(
  () => {
    throw yieldError();
  },
  function* (...args) {
    return yield pack(args);
  },
);

const isYieldable = withTwin(
  () => false,
  // eslint-disable-next-line require-yield -- that it was reached as a generator is the answer
  function* () {
    return runningCoroutine() !== undefined;
  },
);

export function openCoroutine(): Table {
  return tableOf({
    create: (body) => new Coroutine(checkFunction(body, 1)),
    isyieldable: isYieldable,
    resume: resumeCoroutine,
    running: runningCoroutine,
    status: (value) => checkCoroutine(value).Δstatus,
    wrap,
    yield: yieldValues,
  });
}

import { index } from "../../access.js";
import { checkNumber, checkOption, checkString, checkTable } from "../../arguments.js";
import { optionalInteger, optionalNumber, optionalString } from "../../arguments.js";
import { libraryError } from "../../errors/raise.js";
import { Exit } from "../../errors/translate.js";
import { parseNumber } from "../../number.js";
import type { LuaState } from "../../state.js";
import { isTruthy, tableOf, type Table, type Value } from "../../value.js";
import { filesOf, outcome } from "../io/failure.js";
import { flushFiles } from "../io/stream.js";
import { dayOfYear, isSummerTime, localTime, momentAt } from "./calendar.js";
import { strftime } from "./strftime.js";

const LOCALE_CATEGORIES = ["ctype", "numeric", "time", "collate", "monetary", "all"];
/** What `system` returns where no process can be started. */
const CANNOT_EXECUTE = -1;

function now(): number {
  return Math.floor(Date.now() / 1000);
}

function date(wanted: Value, when: Value): Value {
  const format = optionalString(wanted, 1, "%c").split("\0", 1)[0];
  const isUtc = format.startsWith("!");
  const moment = momentAt(Math.trunc(optionalNumber(when, 2, now())), isUtc);
  if (!moment) return undefined;
  if (format.slice(+isUtc) !== "*t") return strftime(format.slice(+isUtc), moment);
  const { clock } = moment;
  return tableOf({
    year: clock.getUTCFullYear(),
    month: clock.getUTCMonth() + 1,
    day: clock.getUTCDate(),
    hour: clock.getUTCHours(),
    min: clock.getUTCMinutes(),
    sec: clock.getUTCSeconds(),
    wday: clock.getUTCDay() + 1,
    yday: dayOfYear(clock) + 1,
    isdst: isSummerTime(moment),
  });
}

function dateField(fields: Table, name: string, fallback?: number): number {
  const value = index(fields, name);
  const number =
    (typeof value === "string" ? parseNumber(value) : typeof value === "number" ? value : undefined) ?? fallback;
  if (number === undefined) throw libraryError(`field '${name}' missing in date table`);
  return number | 0;
}

function time(when: Value): Value {
  if (when === undefined) return now();
  const fields = checkTable(when, 1);
  const clock = [dateField(fields, "sec", 0), dateField(fields, "min", 0), dateField(fields, "hour", 12)];
  const calendar = ["day", "month", "year"].map((name) => dateField(fields, name));
  const isSummer = index(fields, "isdst");
  const seconds = localTime([...clock, ...calendar].reverse(), isSummer === undefined ? undefined : isTruthy(isSummer));
  // C reports a failure as -1.
  return seconds === -1 ? undefined : seconds;
}

function setlocale(name: Value, category: Value): Value {
  const locale = optionalString(name, 1, "C");
  checkOption(category ?? "all", 2, LOCALE_CATEGORIES);
  return ["C", "POSIX", ""].includes(locale) ? "C" : undefined;
}

function exit(status: Value): never {
  const code = typeof status === "boolean" ? +!status : optionalInteger(status, 1, 0);
  flushFiles();
  throw new Exit(code);
}

export function openOs({ host }: LuaState): Table {
  const started = performance.now();
  return tableOf({
    clock: () => (performance.now() - started) / 1000,
    date,
    difftime: (later, earlier) => Math.trunc(checkNumber(later, 1)) - Math.trunc(optionalNumber(earlier, 2, 0)),
    execute(command) {
      if (command === undefined) return host.execute ? 1 : 0;
      const line = checkString(command, 1);
      return host.execute?.(line) ?? CANNOT_EXECUTE;
    },
    exit,
    getenv(variable) {
      const name = checkString(variable, 1);
      return host.getEnvironment?.(name);
    },
    remove(file) {
      const path = checkString(file, 1);
      flushFiles();
      return outcome(filesOf(host).remove(path), path);
    },
    rename(from, to) {
      const path = checkString(from, 1);
      flushFiles();
      return outcome(filesOf(host).rename(path, checkString(to, 2)), path);
    },
    setlocale,
    time,
    tmpname() {
      const files = filesOf(host);
      const path = files.temporaryName?.() ?? `/tmp/lua_${Math.random().toString(36).slice(2, 8)}`;
      if (files.writeFile(path, new Uint8Array())) throw libraryError("unable to generate a unique filename");
      return path;
    },
  });
}

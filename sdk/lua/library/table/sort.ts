// Games show the order that a sort leaves equal keys in, and their comparators have effects or are no strict
// order. So this makes the comparisons and swaps of Lua's quicksort, in the same sequence.
import { checkFunction, checkTable } from "../../arguments.js";
import { libraryError } from "../../errors/raise.js";
import { lessThan } from "../../operators.js";
import { dropLast, rawGetNumber, rawLength, rawSetNumber } from "../../table/raw.js";
import { isTruthy, none, one, type LuaFunction, type Results, type Value } from "../../value.js";

/** From this length on, the engine's sort of a typed array wins over the cost of making one. */
const LONG_LIST = 32;

function holds(answer: Results): boolean {
  return answer === true || (answer !== false && isTruthy(one(answer)));
}

function swap(items: Value[], left: number, right: number): void {
  const item = items[left];
  items[left] = items[right];
  items[right] = item;
}

/** Orders the two ends and the middle among themselves. */
function orderSamples(items: Value[], low: number, middle: number, high: number, before: LuaFunction): void {
  if (holds(before(items[high], items[low]))) swap(items, low, high);
  if (middle === low) return;
  if (holds(before(items[middle], items[low]))) swap(items, middle, low);
  else if (holds(before(items[high], items[middle]))) swap(items, middle, high);
}

/** Splits a range around its middle item, and returns where that ends up, or -1 if a scan leaves the range. */
function partition(items: Value[], low: number, middle: number, high: number, before: LuaFunction): number {
  const pivot = items[middle];
  swap(items, middle, high - 1);
  for (let left = low, right = high - 1; ; swap(items, left, right)) {
    while (holds(before(items[++left], pivot))) if (left >= high) return -1;
    while (holds(before(pivot, items[--right]))) if (right <= low) return -1;
    if (right < left) {
      swap(items, high - 1, left);
      return left;
    }
  }
}

/** Returns false if `before` turns out to be no order. */
function sortRange(items: Value[], low: number, high: number, before: LuaFunction): boolean {
  while (low < high) {
    const middle = (low + high) >>> 1;
    orderSamples(items, low, middle, high, before);
    if (high - low <= 2) break;
    const split = partition(items, low, middle, high, before);
    if (split < 0) return false;
    // The shorter side goes first, and the loop takes the other, which bounds the depth.
    const isLowShorter = split - low < high - split;
    if (!sortRange(items, isLowShorter ? low : split + 1, isLowShorter ? split - 1 : high, before)) return false;
    if (isLowShorter) low = split + 1;
    else high = split - 1;
  }
  return true;
}

/** Sorts a list whose equal items cannot be told apart, in any way. Returns whether it was one. */
function sortPlainValues(items: Value[]): boolean {
  if (items.length < LONG_LIST) return false;
  if (items.every((item) => typeof item === "number" && item === item && !Object.is(item, -0))) {
    const sorted = new Float64Array(items as number[]).sort();
    for (let at = 0; at < sorted.length; at++) items[at] = sorted[at];
    return true;
  }
  const areStrings = items.every((item) => typeof item === "string");
  if (areStrings) items.sort();
  return areStrings;
}

/** The method's name shows `sort` in Lua's stack. */
const native = {
  Δsort: (items: Value[], before: LuaFunction | undefined): boolean =>
    (before === undefined && sortPlainValues(items)) || sortRange(items, 0, items.length - 1, before ?? lessThan),
};

export function sort(list: Value, order: Value): Results {
  const table = checkTable(list, 1);
  const before = order === undefined ? undefined : checkFunction(order, 2);
  const length = rawLength(table);
  const isInPlace = length === table.Δarray.length;
  const items = isInPlace ? table.Δarray : Array.from({ length }, (_, at) => rawGetNumber(table, at + 1));
  try {
    if (!native.Δsort(items, before)) throw libraryError("invalid order function for sorting");
  } finally {
    if (!isInPlace) items.forEach((item, at) => rawSetNumber(table, at + 1, item));
    else if (items.length > 0 && items[items.length - 1] === undefined) dropLast(items);
  }
  return none;
}

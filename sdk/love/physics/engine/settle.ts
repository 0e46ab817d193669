/**
 * Changes each number and flag of `object` and puts it back, but for the numbers in `whole`. V8 takes planck's fields
 * for constants and integers until one is not, and then throws away all code that reads an object of that kind.
 */
export function settleLayout(object: object, whole: readonly string[] = []): void {
  const fields = object as Record<string, unknown>;
  for (const [name, value] of Object.entries(fields)) {
    if (typeof value === "boolean") fields[name] = !value;
    else if (typeof value === "number" && !whole.includes(name)) fields[name] = 0.5;
    fields[name] = value;
  }
}

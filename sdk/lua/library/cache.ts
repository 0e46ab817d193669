/** Far more than a program spells out. Only one that computes them without end fills it. */
const CAPACITY = 1000;

/** Remembers what `compile` made of each text. */
export function cached<Compiled>(compile: (text: string) => Compiled): (text: string) => Compiled {
  const known = new Map<string, Compiled>();
  const add = (text: string): Compiled => {
    if (known.size >= CAPACITY) known.clear();
    const compiled = compile(text);
    known.set(text, compiled);
    return compiled;
  };
  return (text) => known.get(text) ?? add(text);
}

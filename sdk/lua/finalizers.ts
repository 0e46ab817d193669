// Code that runs once an object has been collected: `__gc`, and the finalizers of `ffi.gc`.

interface Watch {
  target: WeakRef<object>;
  finalize: () => void;
}

const watches = new Set<Watch>();
const watchOf = new WeakMap<object, Watch>();
let registry: FinalizationRegistry<Watch> | undefined;

function finish(watch: Watch): void {
  if (watches.delete(watch)) watch.finalize();
}

/** Replaces an object's finalizer. JavaScript cannot bring the object back, so `finalize` must not refer to it. */
export function setFinalizer(target: object, finalize: (() => void) | undefined): void {
  const earlier = watchOf.get(target);
  if (earlier) watches.delete(earlier);
  if (!finalize) return;
  const watch: Watch = { target: new WeakRef(target), finalize };
  watches.add(watch);
  watchOf.set(target, watch);
  (registry ??= new FinalizationRegistry(finish)).register(target, watch);
}

/** After a collection, runs the finalizers that the engine would only get to in a later task. The newest goes first. */
export function finalizeCollected(): void {
  for (const watch of [...watches].reverse()) if (!watch.target.deref()) finish(watch);
}

// Listens to abort signals. One signal may serve any number of calls, but Node warns of a leak when
// it has more than ten listeners, so all calls share one.

/** @type {WeakMap<EventTarget, Set<() => void>>} */
const actions = new WeakMap();

/** @this {AbortSignal} */
function runActions() {
  // Newest first, so that ending a running call does not start a waiting one that is about to end.
  for (const action of [...(actions.get(this) ?? [])].reverse()) action();
}

/**
 * @param {AbortSignal | undefined} signal
 * @param {() => void} action
 * @returns {() => void} stops listening
 */
export function whenAborted(signal, action) {
  if (!signal) return () => {};
  const all = actions.get(signal) ?? new Set();
  actions.set(signal, all.add(action));
  signal.addEventListener("abort", runActions);
  return () => {
    all.delete(action);
    if (all.size === 0) signal.removeEventListener("abort", runActions);
  };
}

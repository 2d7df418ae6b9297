// The entry point `polyzeta/sync`.

import { readArguments } from "./arguments.js";
import { compiled } from "./compiled.js";
import { PolyzetaError, engineFailure } from "./errors.js";
import { Instance } from "./instance.js";

/** @import { Evaluation } from "../npm/index.js" */

/** @type {Instance | undefined} */
let instance;

export default async function init() {
  const module = await compiled();
  instance ??= new Instance(module);
}

/** @type {typeof import("../npm/sync.js").evaluateSync} */
export function evaluateSync(input, options) {
  if (!instance) throw engineFailure("The engine is not loaded", "await init() first");
  const { request, hooks } = readArguments(input, options);
  hooks.signal?.throwIfAborted();
  /** @type {unknown} */
  let reason;
  const outcome = instance.run(request, (progress) => {
    try {
      hooks.onProgress?.(progress);
      hooks.signal?.throwIfAborted();
      return true;
    } catch (thrown) {
      reason = thrown;
      return false;
    }
  });
  if (outcome.type === "stopped") throw reason;
  if (outcome.type === "error") throw new PolyzetaError(outcome.error);
  return /** @type {Evaluation} */ (outcome.value);
}

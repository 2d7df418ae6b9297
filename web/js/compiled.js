// The compiled engine. It is loaded once and handed to each worker, so a new worker starts quickly.

import { compile } from "#platform";
import { engineFailure } from "./errors.js";

/** @type {Promise<WebAssembly.Module> | undefined} */
let loading;

/** A failure is not remembered: the next call tries again. */
export function compiled() {
  loading ??= compile().catch((/** @type {unknown} */ cause) => {
    loading = undefined;
    throw engineFailure("The engine's file polyzeta.wasm could not be loaded", cause);
  });
  return loading;
}

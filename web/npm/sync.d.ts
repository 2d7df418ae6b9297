import type { Evaluation, Options, Sum } from "./index.js";

export type * from "./index.js";

/** Loads the engine, once however often it is called. After a failure the next call tries again. */
export default function init(): Promise<void>;

/**
 * Evaluates a sum on the calling thread, once {@link init} has finished. The signal is looked at
 * before the work and after each `onProgress`.
 *
 * Throws a `PolyzetaError`, or the signal's reason once it is aborted.
 */
export function evaluateSync(input: string | Sum, options?: Options): Evaluation;

// Shares one engine among all elements, so that a slow formula does not hold up the others.
//
// The core cannot pause, so a request that outlasts its time slice is started again later, behind
// the newer ones and with a slice four times as long. The lost work is thus a bounded share of the
// whole. Among the slow ones, the one that its progress shows to be nearest its end goes first. A
// long turn gives way at once to a new request, at the price of a new worker.

import { Engine, OUT_OF_TIME } from "../engine.js";

/** @import { Hooks, Request } from "../protocol.js" */

/**
 * @typedef {object} Job
 * @property {Request} request
 * @property {Hooks["onProgress"]} onProgress
 * @property {number} slice milliseconds of its next turn
 * @property {number} need milliseconds that it is thought to need; the least goes first
 * @property {(value: unknown) => void} resolve
 * @property {(reason: unknown) => void} reject
 */

/** Milliseconds of a first turn. */
const FIRST = 100;
/** Turns up to this length are waited for; longer ones are interrupted. */
const SHORT = 400;
/** Milliseconds without new requests before a long turn starts. */
const QUIET = 200;
/** The most slices that a request is thought to need, so that a wrong estimate cannot starve it. */
const MOST_SLICES = 64;

export class Turns {
  #engine = new Engine();
  /** @type {Set<Job>} Oldest first, the running one included. */
  #jobs = new Set();
  /** @type {Job | undefined} */
  #running;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {Request} request
   * @param {Hooks} hooks
   * @returns {Promise<unknown>}
   */
  run(request, { signal, onProgress }) {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const job = { request, onProgress, slice: FIRST, need: FIRST, resolve, reject };
      signal?.addEventListener("abort", () => {
        if (!this.#jobs.delete(job)) return;
        reject(signal.reason);
        if (this.#running === job) this.#interruptLongTurn();
        this.#schedule();
      });
      this.#jobs.add(job);
      this.#interruptLongTurn();
      this.#schedule();
    });
  }

  #interruptLongTurn() {
    if (this.#running && this.#running.slice > SHORT) this.#engine.cancel();
  }

  #schedule() {
    clearTimeout(this.#timer);
    if (this.#running || this.#jobs.size === 0) return;
    const next = [...this.#jobs].reduce((best, job) => (job.need < best.need ? job : best));
    if (next.slice > SHORT) this.#timer = setTimeout(() => this.#turn(next), QUIET);
    else void this.#turn(next);
  }

  /** @param {Job} job */
  async #turn(job) {
    this.#running = job;
    const long = job.slice > SHORT;
    const slice = long && this.#jobs.size === 1 ? Infinity : job.slice;
    let done = 0;
    /** @type {Hooks["onProgress"]} */
    const onProgress = (progress) => {
      done = progress.fraction;
      if (long) job.onProgress?.(progress);
    };
    try {
      const value = await this.#engine.run(job.request, { onProgress }, slice);
      if (value === OUT_OF_TIME) {
        job.slice *= 4;
        job.need = Math.min(Math.max(slice / done, job.slice), MOST_SLICES * job.slice);
      } else if (this.#jobs.delete(job)) {
        job.resolve(value);
      }
    } catch (error) {
      const interrupted = error instanceof DOMException && error.name === "AbortError";
      if (!interrupted && this.#jobs.delete(job)) job.reject(error);
    }
    this.#running = undefined;
    this.#schedule();
  }
}

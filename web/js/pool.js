// Spreads the package's calls over workers.
//
// Each of up to `width` engines runs one call to its end. While all of them are taken, one more
// engine gives each waiting call a short trial, so quick calls pass however many slow ones run.

import { whenAborted } from "./abort.js";
import { Engine, OUT_OF_TIME } from "./engine.js";

/** @import { Hooks, Request } from "./protocol.js" */

/**
 * @typedef {object} Job
 * @property {Request} request
 * @property {Hooks} hooks
 * @property {boolean} tried whether it has had its trial
 * @property {(value: unknown) => void} resolve
 * @property {(reason: unknown) => void} reject
 */

/** Milliseconds of a trial. */
const TRIAL = 200;
/** Milliseconds without work after which the workers end, since wasm memory never shrinks. */
const IDLE = 30_000;

export class Pool {
  /** @type {Engine[]} The one used last comes first in line, so calls in a row share a worker. */
  #free;
  #width;
  #trialEngine = new Engine();
  /** @type {Job | undefined} */
  #onTrial;
  /** @type {Set<Job>} Oldest first; the job on trial keeps its place. */
  #waiting = new Set();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #idleTimer;

  /** @param {number} width */
  constructor(width) {
    this.#width = width;
    this.#free = Array.from({ length: width }, () => new Engine());
  }

  /**
   * @param {Request} request
   * @param {Hooks} hooks
   * @returns {Promise<unknown>}
   */
  run(request, hooks) {
    const { signal } = hooks;
    let stopListening = () => {};
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const job = { request, hooks, tried: false, resolve, reject };
      stopListening = whenAborted(signal, () => {
        this.#waiting.delete(job);
        reject(signal?.reason);
      });
      this.#waiting.add(job);
      this.#dispatch();
    }).finally(() => stopListening());
  }

  #dispatch() {
    clearTimeout(this.#idleTimer);
    for (const job of this.#waiting) {
      if (job === this.#onTrial) continue;
      const engine = this.#free.pop();
      if (engine) void this.#complete(job, engine);
      else if (this.#onTrial) break;
      else if (!job.tried) void this.#try(job);
    }
    if (this.#free.length === this.#width && !this.#onTrial) {
      this.#idleTimer = setTimeout(() => {
        for (const engine of [...this.#free, this.#trialEngine]) engine.close();
      }, IDLE);
      // Node's timers are objects, and would keep the process alive.
      if (typeof this.#idleTimer === "object") this.#idleTimer.unref();
    }
  }

  /**
   * @param {Job} job
   * @param {Engine} engine
   */
  async #complete(job, engine) {
    this.#waiting.delete(job);
    const running = engine.run(job.request, job.hooks);
    await Promise.allSettled([running]);
    this.#free.push(engine);
    this.#dispatch();
    running.then(job.resolve, job.reject);
  }

  /**
   * A trial reports no progress, which would fall back to 0 when the real run starts.
   * @param {Job} job
   */
  async #try(job) {
    this.#onTrial = job;
    try {
      const value = await this.#trialEngine.run(job.request, { signal: job.hooks.signal }, TRIAL);
      job.tried = value === OUT_OF_TIME;
      if (!job.tried) job.resolve(value);
    } catch (error) {
      job.reject(error);
    }
    if (!job.tried) this.#waiting.delete(job);
    this.#onTrial = undefined;
    this.#dispatch();
  }
}

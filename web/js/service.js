// What a worker does with its orders.

import { Instance } from "./instance.js";

/** @import { Order, Report } from "./protocol.js" */

/** Milliseconds between progress reports. */
const REPORT_INTERVAL = 40;

/**
 * @param {(report: Report) => void} send
 * @returns {(order: Order) => void}
 */
export function service(send) {
  /** @type {Instance | undefined} */
  let instance;
  return ({ module, request, slice }) => {
    instance ??= new Instance(module);
    send({ type: "started" });
    const deadline = performance.now() + slice;
    let reported = -Infinity;
    const outcome = instance.run(request, (progress) => {
      const now = performance.now();
      if (now - reported >= REPORT_INTERVAL) {
        reported = now;
        send({ type: "progress", progress });
      }
      return now < deadline;
    });
    send(outcome);
  };
}

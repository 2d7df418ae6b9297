// The worker's entry point in a browser.

import { service } from "../service.js";

/** @import { Order } from "../protocol.js" */

const serve = service((report) => self.postMessage(report));
self.onmessage = (/** @type {MessageEvent<Order>} */ event) => serve(event.data);
// An order that does not arrive would leave its caller waiting for good.
self.onmessageerror = () => {
  throw new Error("the compiled engine could not be passed to it");
};

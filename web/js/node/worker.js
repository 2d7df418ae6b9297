// The worker's entry point in Node.

import { parentPort } from "node:worker_threads";
import { service } from "../service.js";

const serve = service((report) => parentPort?.postMessage(report));
parentPort?.on("message", serve);

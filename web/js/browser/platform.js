// Files and workers in a browser. Addresses are relative to the built bundle, and are spelled as
// `new URL("…", import.meta.url)` because that is the form that bundlers follow.

/** @import { Report, Thread, ThreadListeners } from "../protocol.js" */

export function cores() {
  return globalThis.navigator?.hardwareConcurrency ?? 1;
}

export async function compile() {
  const address = new URL("./polyzeta.wasm", import.meta.url);
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} answered with status ${response.status}`);
  // Streaming insists on this type, which not every file host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** @type {string | undefined} */
let relay;

function newWorker() {
  const script = new URL("./worker.js", import.meta.url);
  if (script.origin === self.origin) {
    return new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  }
  // A worker's first script must have the page's origin. A blob has, and may import from another.
  const source = `import ${JSON.stringify(script.href)};`;
  relay ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  return new Worker(relay, { type: "module" });
}

/**
 * @param {ThreadListeners} listeners
 * @returns {Thread}
 */
export function startThread({ onReport, onFailure }) {
  const worker = newWorker();
  worker.onmessage = (/** @type {MessageEvent<Report>} */ event) => onReport(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    onFailure(event.message || "worker.js is out of reach, or a security policy forbids it");
  };
  return { send: (order) => worker.postMessage(order), hold() {}, stop: () => worker.terminate() };
}

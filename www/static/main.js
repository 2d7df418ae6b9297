// Loads the page's own wasm file, and offers another try if it does not arrive.

import init, { mount } from "./page.js";

const [loading, news, retry] = ["loading", "news", "retry"].map(
  (id) => /** @type {HTMLElement} */ (document.getElementById(id)),
);

async function start() {
  retry.hidden = true;
  try {
    const response = await fetch(new URL("page_bg.wasm", import.meta.url));
    if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
    await init({ module_or_path: await response.arrayBuffer() });
  } catch (cause) {
    const detail = cause instanceof Error ? cause.message : String(cause);
    news.textContent = `The calculator could not be loaded: ${detail}`;
    retry.hidden = false;
    return;
  }
  loading.remove();
  mount();
  // Without a service worker, as on plain HTTP or in a sandboxed frame, only offline use is lost.
  keepForOffline().catch(() => {});
}

async function keepForOffline() {
  const registration = await navigator.serviceWorker.register("sw.js", { updateViaCache: "none" });
  await registration.update();
}

retry.addEventListener("click", start);
void start();

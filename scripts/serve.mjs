// A static file server on loopback, for `make serve` and for the tests.
//
//   node scripts/serve.mjs FOLDER      serves on $PORT, or on 8080, or on any free port

import { readFile, stat } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";

/** @import { IncomingMessage, ServerResponse } from "node:http" */
/** @import { AddressInfo } from "node:net" */

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".mjs": "text/javascript; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
  ".woff2": "font/woff2",
};

/**
 * @typedef {object} ServeOptions
 * @property {number} [port] any free one by default
 * @property {string} [base] the path under which the folder appears, such as "/a/b/"
 * @property {Record<string, string>} [headers] sent with every response
 * @property {(request: IncomingMessage, response: ServerResponse) => boolean | void} [intercept]
 *   sees each request first, and returns true if it answers the request itself
 */

/**
 * @param {string} folder
 * @param {ServeOptions} [options]
 * @returns {Promise<{ url: string, close: () => Promise<void> }>} `url` ends in a slash
 */
export async function serve(folder, { port = 0, base = "/", headers = {}, intercept } = {}) {
  const root = resolve(folder);
  const prefix = `/${base}/`.replace(/\/+/g, "/");
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries({ "Cache-Control": "no-cache", ...headers })) {
      response.setHeader(name, value);
    }
    if (intercept?.(request, response) === true) return;
    sendFile(root, prefix, request.url ?? "/", response).catch(() => {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    });
  });
  await new Promise((listening, failed) => {
    server.once("error", failed).listen(port, "127.0.0.1", () => listening(undefined));
  });
  return {
    url: `http://127.0.0.1:${/** @type {AddressInfo} */ (server.address()).port}${prefix}`,
    close: () =>
      new Promise((closed) => {
        server.close(() => closed());
        server.closeAllConnections();
      }),
  };
}

/**
 * @param {string} root
 * @param {string} prefix
 * @param {string} target
 * @param {ServerResponse} response
 */
async function sendFile(root, prefix, target, response) {
  const { pathname } = new URL(target, "http://127.0.0.1");
  const path = decodeURIComponent(pathname);
  let file = join(root, path.slice(prefix.length));
  if (!`${path}/`.startsWith(prefix) || !(file + sep).startsWith(root + sep)) {
    throw new Error("outside the folder");
  }
  if ((await stat(file)).isDirectory()) {
    if (!path.endsWith("/")) {
      response.writeHead(302, { Location: `${pathname}/` }).end();
      return;
    }
    file = join(file, "index.html");
  }
  const body = await readFile(file);
  const type = TYPES[extname(file)] ?? "application/octet-stream";
  response.writeHead(200, { "Content-Type": type, "Content-Length": body.length }).end(body);
}

/** @param {string | undefined} folder */
async function main(folder) {
  if (!folder || !(await stat(folder).catch(() => undefined))?.isDirectory()) {
    throw new Error("give the folder to serve, as in: node scripts/serve.mjs dist");
  }
  const { url } = process.env.PORT
    ? await serve(folder, { port: Number(process.env.PORT) })
    : await serve(folder, { port: 8080 }).catch(() => serve(folder));
  console.log(`polyzeta is at ${url} (Ctrl-C stops it)`);
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  main(process.argv[2]).catch((/** @type {Error} */ error) => {
    console.error(`serve: ${error.message}`);
    process.exitCode = 1;
  });
}

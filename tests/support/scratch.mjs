// Folders outside the checkout, and programs run in them.

import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";

/** An empty folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "polyzeta-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes `{ "relative/path": text }`. */
export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** The standard output of a program, which must succeed and end by itself. */
export async function run(program, args, { cwd, env, timeout = 300_000 } = {}) {
  // What npm and the test runner tell their own children would mislead a nested npm or node.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_(\w+_)?prefix|NODE_TEST_CONTEXT)$/i.test(name),
  );
  const options = { cwd, timeout, env: { ...Object.fromEntries(inherited), ...env } };
  try {
    return (await promisify(execFile)(program, args, options)).stdout;
  } catch (error) {
    throw new Error(`${error.killed ? "Timed out. " : ""}${error.message}\n${error.stdout}`, {
      cause: error,
    });
  }
}

/** The standard output of an ES module given as text. */
export function runScript(source, cwd, flags = []) {
  return run(process.execPath, [...flags, "--input-type=module", "--eval", source], { cwd });
}

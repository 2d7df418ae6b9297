// Runs every tests/**/*.test.mjs, one file at a time. Arguments keep the files whose path has one of them.

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { inRepository } from "./paths.mjs";

function testFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : testFiles(path);
    return entry.name.endsWith(".test.mjs") ? [path] : [];
  });
}

process.chdir(inRepository());
const filters = process.argv.slice(2);
const files = testFiles("tests").filter(
  (file) => filters.length === 0 || filters.some((filter) => file.includes(filter)),
);
if (files.length === 0) throw new Error(`No test file matches ${filters.join(", ")}.`);
const flags = ["--test", "--test-concurrency=1", "--test-reporter=spec", "--test-timeout=900000"];
process.exit(spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1);

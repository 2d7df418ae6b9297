import { readFileSync } from "node:fs";
import { inRepository } from "./paths.mjs";

/** The lines of tests/cases/NAME.jsonl. */
export function readCases(name) {
  const text = readFileSync(inRepository("tests/cases", `${name}.jsonl`), "utf8");
  return text.trim().split("\n").map((line) => JSON.parse(line));
}

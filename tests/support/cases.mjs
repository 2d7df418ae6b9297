import { readFileSync } from "node:fs";
import { inRepository } from "./paths.mjs";

/** The lines of tests/cases/NAME.jsonl. */
export function readCases(name) {
  const text = readFileSync(inRepository("tests/cases", `${name}.jsonl`), "utf8");
  return text.trim().split("\n").map((line) => JSON.parse(line));
}

/** A call that reports progress and takes days, however fast the engine becomes. */
export const ENDLESS = 'zeta(2, Method -> "DirectTail", StartN -> 10^11, MaxN -> 10^12)';

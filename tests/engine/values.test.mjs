// Paths that the reference values of the package tests do not reach in the wasm build.

import assert from "node:assert/strict";
import { test } from "node:test";
import init, { evaluateSync } from "../../web/pkg/node/sync.js";
import { assertCertified } from "../support/ball.mjs";
import { readCases } from "../support/cases.mjs";
import { inRepository } from "../support/paths.mjs";
import { run } from "../support/peers.mjs";

await init();

// With 32-bit words, long products take another route than in the native build.
test("at 400 digits, the wasm build holds the native build's values", () => {
  const calls = readCases("values").filter(({ group }) => group !== "branch").map(({ call }) => call);
  const native = run(inRepository("target/release/polyzeta"), ["--json", "--digits", "420"], calls.join("\n"), 600);
  const references = native.trim().split("\n").map((line) => JSON.parse(line));
  assert.equal(references.length, calls.length);
  for (const [at, call] of calls.entries()) assertCertified(evaluateSync(call, { digits: 400 }), references[at], 400);
});

test("a search reports its finding", () => {
  assert.equal(evaluateSync("closedform(zeta(5, 1))").finding.formula, "3/4*zeta(6) - 1/2*zeta(3)^2");
  assert.deepEqual(evaluateSync("lindep([zeta(2), pi^2])").finding.coefficients, ["6", "-1"]);
  assert.equal(evaluateSync("zeta(2, 1) == zeta(3)").finding.kind, "agree");
  assert.equal(evaluateSync("zeta(2)").finding, null);
});

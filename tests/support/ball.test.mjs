import assert from "node:assert/strict";
import { test } from "node:test";
import { assertCertified, contains } from "./ball.mjs";

test("the edge of a ball is inside it, and anything beyond is not", () => {
  const ball = { re: "-1.5e-7", im: "0", radius: "5e-9" };
  assert.ok(contains(ball, { re: "-0.000000147", im: "4e-9" }));
  assert.ok(!contains(ball, { re: "-0.000000147", im: "4.000000000000000000000000000001e-9" }));
});

test("a certified result must be right, and tight", () => {
  const result = { status: "certified", digits: 3, re: "0.0123", im: "0", radius: "1.0e-4" };
  assertCertified(result, { re: "0.01234" }, 3);
  assert.throws(() => assertCertified(result, { re: "0.01241" }, 3), /outside/);
  assert.throws(() => assertCertified({ ...result, radius: "1.1e-4" }, { re: "0.0123" }, 3), /unit/);
});

// Compares decimal strings exactly, in integers.

import assert from "node:assert/strict";

/** The decimal as `units` × 10^`place`. */
function parse(text) {
  const match = /^(-?\d+)(?:\.(\d+))?(?:e([-+]?\d+))?$/.exec(text);
  assert.ok(match, `${JSON.stringify(text)} is not a decimal`);
  const [, whole, fraction = "", exponent = "0"] = match;
  return { units: BigInt(whole + fraction), place: Number(exponent) - fraction.length };
}

/** Whether |reference − (re + i·im)| ≤ radius, with every string taken as exact. */
export function contains({ re, im, radius }, reference) {
  const numbers = [re, im, radius, reference.re, reference.im ?? "0"].map(parse);
  const finest = Math.min(...numbers.map(({ place }) => place));
  const [x, y, r, u, v] = numbers.map(({ units, place }) => units * 10n ** BigInt(place - finest));
  return (x - u) ** 2n + (y - v) ** 2n <= r ** 2n;
}

/** Asserts that the reference, which must have more digits than the result, is inside its ball. */
export function assertContains(result, reference) {
  const { re, im, radius } = result;
  assert.ok(
    contains(result, reference),
    `(${reference.re}, ${reference.im ?? 0}) is outside (${re}, ${im}) ± ${radius}`,
  );
}

/** Asserts that the result is certified, holds the reference, and is as tight as its digits say. */
export function assertCertified(result, reference, digits) {
  assert.equal(result.status, "certified");
  assert.equal(result.digits, digits);
  assertContains(result, reference);
  const leading = ({ units, place }) => place + String(units).replace("-", "").length;
  const parts = [result.re, result.im].map(parse).filter(({ units }) => units !== 0n);
  const unit = `1e${Math.max(...parts.map(leading)) - digits}`;
  assert.ok(
    contains({ re: "0", im: "0", radius: unit }, { re: result.radius }),
    `the radius ${result.radius} is above one unit in the last place, ${unit}`,
  );
}

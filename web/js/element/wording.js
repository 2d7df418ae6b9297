// A result in words and numerals.

import { make } from "./dom.js";

/** @import { Evaluation } from "../../npm/index.js" */

/**
 * What a result proves. Only a certified one gets the check mark, and every other says what it is
 * in words, even inside a line of text.
 * @param {Evaluation} result
 * @returns {{ relation: string, brief: string, full: string }}
 */
export function verdict({ status, digits, limit }) {
  const count = `${digits} digit${digits === 1 ? "" : "s"}`;
  switch (status) {
    case "certified":
      return { relation: "=", brief: "✓", full: `Certified to ${count}` };
    case "contains-zero":
      return {
        relation: "=",
        brief: "may be zero",
        full: "The radius is proved; the value may or may not be exactly 0",
      };
    case "partial": {
      const proved = digits === 0 ? "no digit proved" : `only ${count} proved`;
      return {
        relation: "≈",
        brief: `partial: ${proved}`,
        full: `Partial: ${proved}. ${limit.message}`,
      };
    }
    default:
      return { relation: "≈", brief: "not proved", full: "Uncertified: no digit is proved" };
  }
}

/**
 * The real and the imaginary part, without one that is 0.
 * @param {Evaluation} result
 * @returns {(Node | string)[][]}
 */
export function complex({ re, im }) {
  if (im === "0") return [numeral(re)];
  const unit = make("i", {}, "i");
  if (re === "0") return [[...numeral(im), "\u202f", unit]];
  const sign = im.startsWith("-") ? "−\u00a0" : "+\u00a0";
  return [numeral(re), [sign, ...numeral(im.replace(/^-/, "")), "\u202f", unit]];
}

/**
 * A decimal string with its digits in fives. The gaps are margins and the exponent is made of
 * superscript characters, so that a copy of the text is still the same number.
 * @param {string} decimal
 * @returns {(Node | string)[]}
 */
export function numeral(decimal) {
  const [mantissa, exponent] = decimal.split("e");
  const [first, ...rest] = mantissa.replace("-", "−").match(/^[^.]*\.?\d{0,5}|\d{1,5}/g) ?? [];
  const groups = rest.map((group) => make("span", { class: "group" }, group));
  return [first ?? "", ...groups, exponent && Number(exponent) !== 0 ? power(exponent) : ""];
}

/** @param {string} exponent */
function power(exponent) {
  const raised = exponent.replace("-", "⁻").replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  return make("span", { class: "power" }, `\u202f×\u202f10${raised}`);
}

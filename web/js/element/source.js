// The formula that an author wrote between the tags.

import { invalid } from "../errors.js";

/** Tags that Markdown, highlighters and translators put around text without changing it. */
const HARMLESS = "code, pre, p, div, span, font, kbd, samp, tt, wbr";

/** @param {Element} host */
export function sourceText(host) {
  return (host.textContent ?? "").trim();
}

/**
 * Markdown reads `2*3*4` as 2<em>3</em>4, whose text is 234. Certifying that would mislead.
 * @param {Element} host
 */
export function refuseMarkup(host) {
  const tag = host.querySelector(`:not(${HARMLESS})`)?.localName;
  if (tag) {
    throw invalid(
      `Part of this formula was read as the markup <${tag}>. ` +
        "In Markdown put the formula in backticks; in HTML write &lt; for <.",
    );
  }
}

// The fields of the editable form.

import { make } from "./dom.js";

/** @typedef {{ input: string, digits: string | null }} Entry */

/** The core's default, shown in the empty field. */
const DEFAULT_DIGITS = "10";

export class Editor {
  #input = make("input", {
    class: "input",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
  });
  #digits = make("input", { class: "digits", inputmode: "numeric", placeholder: DEFAULT_DIGITS });
  #reset = make("button", { type: "button" }, "Reset");
  /** @type {Entry} */
  #original = { input: "", digits: null };

  root = make(
    "span",
    { class: "editor" },
    make("label", { class: "wide" }, "Sum", this.#input),
    make("label", {}, "Digits", this.#digits),
    this.#reset,
  );

  /** @param {(finished: boolean) => void} onEdit `finished` is false while the reader may type on */
  constructor(onEdit) {
    this.root.addEventListener("input", () => {
      this.#reset.disabled = false;
      onEdit(false);
    });
    this.#reset.addEventListener("click", () => {
      this.load(this.#original);
      this.#input.focus();
      onEdit(true);
    });
    for (const field of [this.#input, this.#digits]) {
      field.addEventListener("keydown", (event) => {
        if (event.key === "Enter" && !event.isComposing) onEdit(true);
      });
      // The host page cannot see that a field has the focus, and would take keys as its shortcuts.
      for (const type of ["keydown", "keypress", "keyup"]) {
        field.addEventListener(type, (event) => event.stopPropagation());
      }
    }
  }

  /** @param {Entry} entry what the author wrote */
  load(entry) {
    this.#original = entry;
    // A field drops line breaks, which would join two numbers into one.
    this.#input.value = entry.input.replace(/\s*[\r\n]\s*/g, " ");
    this.#digits.value = entry.digits ?? "";
    this.#reset.disabled = true;
  }

  /** Whether the fields may differ from what the author wrote. */
  get edited() {
    return !this.#reset.disabled;
  }

  /** @returns {Entry} */
  get entry() {
    return { input: this.#input.value, digits: this.#digits.value.trim() || null };
  }
}

// The errors that callers see.

/** @import { Refusal } from "./protocol.js" */

export class PolyzetaError extends Error {
  /** @param {Refusal} refusal */
  constructor({ kind, message, level, span }) {
    super(message);
    this.name = "PolyzetaError";
    this.kind = kind;
    this.level = level;
    this.span = span;
  }

  /** @returns {Refusal} what the command prints under `error` */
  toJSON() {
    return { kind: this.kind, message: this.message, level: this.level, span: this.span };
  }
}

/**
 * @param {string} message
 * @param {number | null} level
 */
export function invalid(message, level = null) {
  return new PolyzetaError({ kind: "invalid", message, level, span: null });
}

/**
 * A fault of the engine or its surroundings, as opposed to one of the input.
 * @param {string} what
 * @param {unknown} cause
 */
export function engineFailure(what, cause) {
  const detail = cause instanceof Error ? cause.message : String(cause);
  const message = `${what}: ${detail.replace(/\.$/, "")}.`;
  return new PolyzetaError({ kind: "engine", message, level: null, span: null });
}

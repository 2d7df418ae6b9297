// The entry point `polyzeta`.

import { cores } from "#platform";
import { readArguments } from "./arguments.js";
import { Pool } from "./pool.js";

/** @import { Evaluation } from "../npm/index.js" */

const pool = new Pool(Math.min(Math.max(cores(), 4), 16));

/** @type {typeof import("../npm/index.js").evaluate} */
export async function evaluate(input, options) {
  const { request, hooks } = readArguments(input, options);
  return /** @type {Evaluation} */ (await pool.run(request, hooks));
}

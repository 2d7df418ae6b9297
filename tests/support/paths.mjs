import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** The absolute path of a file in the checkout. */
export const inRepository = (...parts) => join(root, ...parts);

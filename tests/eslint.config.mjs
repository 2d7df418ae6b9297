// Covers the whole repository: `npm run lint` starts ESLint at its top.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/", "dist/", "web/pkg/", "**/node_modules/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  {
    files: ["web/**", "www/**"].map((folder) => `${folder}/*.{js,mjs}`),
    languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } },
  },
  { files: ["scripts/**/*.{js,mjs}"], languageOptions: { globals: globals.nodeBuiltin } },
  {
    // Tests hand functions to the browser.
    files: ["tests/**/*.{js,mjs}"],
    languageOptions: { globals: { ...globals.nodeBuiltin, ...globals.browser } },
  },
];

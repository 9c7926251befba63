import js from "@eslint/js";
import globals from "globals";

const markupSinks = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

export default [
  { ignores: ["**/vendor/", "**/bin/", "**/obj/", "artifacts/"] },
  js.configs.recommended,
  {
    rules: {
      curly: "error",
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": ["error", ...markupSinks.map((property) => ({ property, message: "Users' text must stay text: use h()." }))],
    },
  },
  { files: ["host/Teg.Web/Page/**"], languageOptions: { globals: { ...globals.browser, uPlot: "readonly" } } },
  { files: ["host/Teg.Web/vendor.js"], languageOptions: { globals: globals.node } },
];

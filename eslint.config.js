// SPDX-License-Identifier: MIT
import js from "@eslint/js";
import globals from "globals";

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML", "srcdoc", "setHTMLUnsafe"];

export default [
    js.configs.recommended,
    {
        rules: {
            "eqeqeq": "error",
            "no-eval": "error",
            "no-restricted-properties": ["error", ...markup.map(property => ({ property, message: "Text has to stay text." }))],
            "no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
            "no-var": "error",
            "prefer-const": "error",
        },
    },
    { files: ["cockpit/*.js"], languageOptions: { globals: { ...globals.browser, cockpit: "readonly" } } },
    { files: ["tests/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];

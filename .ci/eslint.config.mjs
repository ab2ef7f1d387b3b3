import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    // The type check knows Node's globals, and finds any other.
    rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error", "no-var": "error" },
  },
];

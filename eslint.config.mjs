import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// Each layer may import only those after it.
const LAYERS = ["generate", "schema", "interop", "read", "builders", "output", "write", "model", "formats", "syntax"];

// What a layer may import from outside lib/.
const PACKAGES = { generate: "node:", read: "saxes$" };

export default defineConfig(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { ignores: ["lib/**"], languageOptions: { globals: { ...globals.node, ...globals.jest } } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["lib/**"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true, allowNullish: true }],
      // Flags and DOM node types are numbers with names.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
    },
  },
  LAYERS.map((layer, i) => ({
    files: [`lib/${layer}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: `^(\\.\\./)+(${["index", ...LAYERS.slice(0, i)].join("|")})(/|$)`,
              message: "Imports point down only.",
            },
            {
              regex: `^(?!${PACKAGES[layer] ?? "\\."})[^.]`,
              message: "Only read/ has saxes, and only generate/ has Node built-ins.",
            },
          ],
        },
      ],
    },
  })),
);

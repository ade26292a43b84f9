import type { Config } from "jest";

// The package check points this at the build for bundlers, so that the same tests judge it.
const build = process.env.XMLW_BUILD;

const config: Config = {
  roots: ["<rootDir>/spec", "<rootDir>/lib"],
  testMatch: ["**/*.(spec|test).ts?(x)"],
  modulePathIgnorePatterns: ["<rootDir>/spec/bench", "<rootDir>/spec/package"],
  testEnvironment: "<rootDir>/spec/support/environment.mjs",
  setupFiles: ["<rootDir>/spec/support/seed.ts"],
  testTimeout: 60_000,
  moduleNameMapper: {
    "^xmlw$": build ? `${build}/index.js` : "<rootDir>/lib/index.ts",
    "^xmlw/(.*)$": build ? `${build}/$1.js` : "<rootDir>/lib/interop/$1.ts",
  },
  transform: {
    "\\.tsx?$": [
      "ts-jest",
      {
        // Tests carry no annotations, so they are transpiled and not type-checked.
        tsconfig: {
          isolatedModules: true,
          target: "es2022",
          module: "node16",
          useDefineForClassFields: false,
          jsx: "react-jsx",
          jsxImportSource: "xmlw",
        },
      },
    ],
  },
  collectCoverageFrom: ["lib/**/*.ts"],
  coverageReporters: ["text"],
  coverageThreshold: { global: { statements: 98, branches: 95, functions: 98, lines: 98 } },
};

export default config;

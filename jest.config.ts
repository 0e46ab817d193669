/** @jest-config-loader esbuild-register */
import { availableParallelism } from "node:os";
import type { Config } from "jest";

const config: Config = {
  roots: ["<rootDir>/cli", "<rootDir>/compiler", "<rootDir>/sdk", "<rootDir>/scripts", "<rootDir>/tests"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.[jt]s$": "<rootDir>/scripts/jest-transform.cjs" },
  // These packages ship as ES modules only.
  transformIgnorePatterns: ["/node_modules/(?!(@noble|chokidar|readdirp)/)"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  testTimeout: 120_000,
  // Browser tests mostly wait, so even two cores gain from a second worker.
  maxWorkers: Math.max(2, availableParallelism() - 1),
};

export default config;

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      { extends: true, test: { name: "node", include: ["test/**/*.test.js"], exclude: ["test/browser/**"] } },
      { extends: true, test: { name: "browser", include: ["test/browser/*.test.js"], fileParallelism: false } },
    ],
  },
});

import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 60_000,
    // The tests run the built package as Node would, without a second transform.
    server: { deps: { external: [/\/dist\//] } },
    expect: { poll: { timeout: 10_000 } },
    hookTimeout: 60_000,
    projects: [
      { extends: true, test: { name: "node", include: ["test/**/*.test.js"], exclude: ["test/browser/**"] } },
      { extends: true, test: { name: "browser", include: ["test/browser/*.test.js"], fileParallelism: false } },
    ],
  },
});

import { defineConfig } from "vitest/config";

const inEngine = (name: string, engine: string, include: string[]) => ({
  extends: true as const,
  test: { name, include, provide: { engine }, fileParallelism: false },
});

export default defineConfig({
  test: {
    testTimeout: 60_000,
    // The tests run the built package as Node would, without a second transform.
    server: { deps: { external: [/\/dist\//] } },
    expect: { poll: { timeout: 10_000 } },
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: { name: "node", include: ["test/**/*.test.js"], exclude: ["test/browser/**", "test/engines/**"] },
      },
      inEngine("browser", "chromium", ["test/engines/*.test.js", "test/browser/*.test.js"]),
      inEngine("webkit", "webkit", ["test/engines/*.test.js"]),
    ],
  },
});

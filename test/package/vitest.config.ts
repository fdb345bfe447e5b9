import { defineConfig } from "vitest/config";

// The files end in .install.js so that `npm test` leaves them out: they need the registry, and take minutes.
export default defineConfig({
  test: {
    include: ["test/package/*.install.js"],
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});

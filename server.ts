// Starts the server: the same as `paywall serve`, for platforms that run a file.
import { run } from "./src/cli/program.js";

await run(["serve", ...process.argv.slice(2)]);

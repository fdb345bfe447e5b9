// Commands that go between documents and spreadsheets.
import type { Command } from "commander";

export function defineTables(program: Command): void {
  program.commandsGroup("Variants and translations:");
}

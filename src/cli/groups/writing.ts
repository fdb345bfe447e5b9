// Commands for writing a paywall.
import { type Command, Option } from "commander";
import { baseUrl, locale, port } from "../options.js";

export function defineWriting(program: Command): void {
  program.commandsGroup("Writing:");

  program
    .command("build")
    .description("compile a document into one HTML page")
    .argument("<file>", "the document, or - for standard input")
    .option("-o, --output <file>", "write here instead of to standard output")
    .option("--locale <code>", "keep only the language that matches this locale", locale)
    .option("--script <file>", "add your own JavaScript, which can use window.paywall")
    .addOption(baseUrl())
    .action(async (file, flags) => (await import("../build.js")).build(file, flags));

  program
    .command("dev")
    .description("open the studio on documents, to preview them and edit their rules")
    .argument("<path>", "a document, or a folder of them")
    .addOption(new Option("--port <number>", "0 takes any free one").default(3001).argParser(port))
    .option("--mock <file>", "your own products, device, user and variables")
    .action(async (path, flags) => (await import("../dev.js")).dev(path, flags));
}

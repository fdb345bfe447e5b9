// The command line. Each command's code is loaded when it runs, so `build` never loads the server.
import { Argument, Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { isError, PaywallError } from "../model/diagnostics.js";
import { VERSION } from "../version.js";
import { CALL_AT_FAULT, counted, Failure, INPUT_AT_FAULT, printDiagnostics } from "./failure.js";

function port(value: string): number {
  if (!/^\d+$/.test(value) || +value > 65535) throw new InvalidArgumentError("A port is a number from 0 to 65535.");
  return +value;
}

function webAddress(value: string): string {
  if (!/^https?:\/\//i.test(value) || !URL.canParse(value))
    throw new InvalidArgumentError("Write it whole, as in https://example.com/.");
  return value;
}

function locale(value: string): string {
  if (!/^[a-z]{2,3}($|[-_@.])/i.test(value)) throw new InvalidArgumentError("Write a code such as de or pt-BR.");
  return value;
}

const baseUrl = (): Option =>
  new Option("--base-url <url>", "resolve relative links against this").argParser(webAddress);

function define(): Command {
  const program = new Command("paywall")
    .description("Compile, check and serve paywalls written as JSON.")
    .version(VERSION)
    .exitOverride();

  program
    .command("build")
    .description("compile a document into one HTML page")
    .argument("<file>", "the document, or - for standard input")
    .option("-o, --output <file>", "write here instead of to standard output")
    .option("--locale <code>", "keep only the language that matches this locale", locale)
    .option("--script <file>", "add your own JavaScript, which can use window.paywall")
    .addOption(baseUrl())
    .action(async (file, flags) => (await import("./build.js")).build(file, flags));

  program
    .command("validate")
    .description("report every fault in documents")
    .argument("<paths...>", "documents, or folders of them")
    .option("--json", "print the diagnostics as a JSON array")
    .option("--strict", "fail on warnings too")
    .addOption(baseUrl())
    .action(async (paths, flags) => (await import("./validate.js")).validate(paths, flags));

  program
    .command("dev")
    .description("open the studio on documents, to preview them and edit their rules")
    .argument("<path>", "a document, or a folder of them")
    .addOption(new Option("--port <number>", "0 takes any free one").default(3001).argParser(port))
    .option("--mock <file>", "your own products, device, user and variables")
    .action(async (path, flags) => (await import("./dev.js")).dev(path, flags));

  program
    .command("serve")
    .description("run the server")
    .argument("[dir]", "publish the documents in this folder")
    .addOption(new Option("--port <number>", "0 takes any free one").env("PORT").default(3000).argParser(port))
    .addOption(new Option("--host <address>", "the address to listen on").env("HOST").default("127.0.0.1"))
    .action(async (folder, flags) => (await import("./serve.js")).serve(folder, flags));

  program
    .command("publish")
    .description("publish the documents that changed to a server, with the key in PAYWALL_PRIVATE_KEY")
    .argument("<paths...>", "documents, or folders of them; each file's name is its slug")
    .addOption(new Option("--url <url>", "the server").env("PAYWALL_URL").argParser(webAddress).makeOptionMandatory())
    .option("--force", "publish the unchanged ones too, to compile them with the server's present release")
    .option("--dry-run", "say what would be published, and change nothing")
    .addOption(baseUrl())
    .action(async (paths, flags) => (await import("./publish.js")).publish(paths, flags));

  program
    .command("export")
    .description("write the No-Codes SDKs' offline file, nocodes_fallbacks.json")
    .argument("<paths...>", "documents, or folders of them")
    .option("-o, --output <file>", "write here instead of to standard output")
    .option(
      "--placement <name=slug>",
      "also offer a paywall under a placement's name; may be repeated",
      (pair: string, pairs: string[] = []) => [...pairs, pair],
    )
    .addOption(baseUrl())
    .action(async (paths, flags) => (await import("./export.js")).exportScreens(paths, flags));

  const project = program.command("project").description("manage projects in the database at DATABASE_URL");
  project
    .command("create", { isDefault: true })
    .alias("add")
    .description("add a project, and print its keys")
    .argument("<id>", "its name in URLs")
    .option("--name <name>", "its name for people")
    .option("--json", "print JSON")
    .action(async (id, flags) => (await import("./project.js")).create(id, flags));
  project
    .command("list")
    .description("list the projects with their public keys")
    .action(async () => (await import("./project.js")).list());
  project
    .command("rotate-key")
    .description("replace a key, and print the new one")
    .argument("<id>")
    .addArgument(new Argument("<type>").choices(["private", "public"]))
    .action(async (id, type) => (await import("./project.js")).rotate(id, type));

  return program;
}

function statusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode && CALL_AT_FAULT;
  if (error instanceof PaywallError) {
    printDiagnostics(error.diagnostics);
    console.error(`${counted(error.diagnostics.filter(isError).length, "error")}. Nothing was written.`);
    return INPUT_AT_FAULT;
  }
  console.error(`error: ${(error as Error).message}`);
  return error instanceof Failure ? error.status : INPUT_AT_FAULT;
}

export async function run(args: string[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is not a fault.
  process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? 0 : statusFor(error)),
  );
  try {
    await define().parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = statusFor(error);
  }
}

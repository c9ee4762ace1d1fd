import { unlocatedDiagnostic } from "@gtkds/compiler";
import { version } from "../../../package.json";
import type { CommandName } from "./arguments/commands.ts";
import { helpText } from "./arguments/help.ts";
import { type Invocation, parseCommandLine } from "./arguments/parse.ts";
import { stopProgress } from "./progress.ts";
import { run } from "./run/run.ts";
import { Failure, printResult, report, statusFor } from "./terminal.ts";

/** Returns the exit status, or nothing if that is the script's to set. */
type Command = (invocation: Invocation) => number | undefined | Promise<number | undefined>;

// Start-up is imports, so `run` loads none of the others.
const COMMANDS: Record<CommandName, () => Promise<Command>> = {
  run: async () => run,
  build: async () => (await import("./build/build.ts")).build,
  migrate: async () => (await import("./migrate.ts")).migrate,
  check: async () => (await import("./inspect/check.ts")).check,
  test: async () => (await import("./test/test.ts")).test,
  lsp: async () => (await import("./lsp.ts")).lsp,
  dump: async () => (await import("./inspect/dump.ts")).dump,
};

function refuseUnderBun(command: CommandName): void {
  if (process.versions.bun && (command === "run" || command === "test"))
    throw new Failure(unlocatedDiagnostic("<command line>", { code: "needs-node", details: [`'gtkds ${command}'`] }));
}

export async function main(args: string[]): Promise<void> {
  try {
    const invocation = parseCommandLine(args);
    if (invocation.flags.help) printResult(helpText(invocation.isNamed ? invocation.command : undefined));
    else if (invocation.flags.version) printResult(`${version}\n`);
    else {
      refuseUnderBun(invocation.command);
      const status = await (await COMMANDS[invocation.command]())(invocation);
      if (status !== undefined) process.exitCode = status;
    }
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    report(error.diagnostics);
    process.exitCode = statusFor(error.diagnostics);
  } finally {
    stopProgress();
  }
}

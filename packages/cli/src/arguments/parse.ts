import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import {
  locatedDiagnostic,
  OPTION_RULES,
  type Options,
  optionProblem,
  type Problem,
  printable,
  SourceFile,
} from "@gtkds/compiler";
import { nearest } from "@gtkds/runtime";
import { scriptPath } from "../scripts.ts";
import { Failure } from "../terminal.ts";
import { COMMANDS, type CommandName } from "./commands.ts";
import { type CommandFlags, FLAGS, type Flag, RULES } from "./flags.ts";

export interface Invocation {
  command: CommandName;
  /** The command's name was typed. */
  isNamed: boolean;
  /** What is neither the command nor a flag. */
  words: string[];
  options: Options;
  flags: CommandFlags;
  /** Wrong usage, shown at the argument `at` or else at the end of the line. */
  misuse(why: string, at?: string, suggestion?: string): Failure;
}

interface Given {
  flag: Flag;
  value: string | boolean;
  index: number;
}

/** The command line is shown as a source line is. */
function failureAt(args: string[], index: number, problem: Problem): Failure {
  const shown = args.map(printable);
  const start = ["gtkds", ...shown.slice(0, index), ""].join(" ").length;
  const file = new SourceFile("", "<command line>", `${["gtkds", ...shown].join(" ")} `);
  return new Failure(locatedDiagnostic({ file }, { start, end: start + (shown[index]?.length ?? 1) }, problem));
}

function usage(why: string, suggestion?: string, notes = suggestion ? [] : ["see 'gtkds --help'"]): Problem {
  return { code: "usage", details: [why], suggestion, notes };
}

function tokenize(args: string[]): { given: Given[]; positionals: { value: string; index: number }[] } {
  const declared = FLAGS.flatMap(({ names, value }) =>
    names.map((name) => [name.replace(/^-+/, ""), { type: value ? "string" : "boolean" }]),
  );
  const { tokens } = parseArgs({ args, options: Object.fromEntries(declared), strict: false, tokens: true });
  const given: Given[] = [];
  const positionals: { value: string; index: number }[] = [];
  for (const token of tokens) {
    const { index } = token;
    const previous = given.at(-1);
    if (token.kind === "positional") {
      const isMapKind = token.value === "inline" && args[index - 1] === "--source-map" && previous?.index === index - 1;
      if (isMapKind) previous.value = "inline";
      else positionals.push(token);
    } else if (token.kind === "option") {
      const { rawName, value, inlineValue } = token;
      const flag = FLAGS.find(({ names }) => names.includes(rawName));
      if (!flag) throw failureAt(args, index, unknownFlag(args[index].replace(/=.*/s, "")));
      if (flag.value && (value === undefined || (!inlineValue && /^--?[a-z]/i.test(value)))) {
        throw failureAt(args, index, usage(`'${rawName}' needs a value: ${flag.value}`));
      }
      if (!flag.value && value !== undefined && rawName !== "--source-map") {
        throw failureAt(args, index, usage(`'${rawName}' takes no value`));
      }
      given.push({ flag, index, value: value ?? !rawName.startsWith("--no-") });
    }
  }
  return { given, positionals };
}

function unknownFlag(typed: string): Problem {
  const suggestion =
    typed.length > 2
      ? nearest(
          typed,
          FLAGS.flatMap(({ names }) => names),
        )
      : undefined;
  const notes = suggestion ? [] : ["see 'gtkds --help'; words for the script go after '--'"];
  return usage(`unknown option '${typed}'`, suggestion, notes);
}

function collectValues(args: string[], given: Given[], command: CommandName): Options & CommandFlags {
  const values: Record<string, unknown> = {};
  for (const { flag, value, index } of given) {
    const { key, only, repeats, names } = flag;
    const name = names.findLast((spelling) => args[index].startsWith(spelling)) ?? names[0];
    if (only && !only.includes(command)) {
      throw failureAt(args, index, usage(`'${name}' is an option of 'gtkds ${only[0]}', not of 'gtkds ${command}'`));
    }
    const problem = typeof value === "string" && optionProblem(key, repeats ? [value] : value, RULES, name);
    if (problem) throw failureAt(args, args[index] === name ? index + 1 : index, problem);
    const earlier = Array.isArray(values[key]) ? values[key] : [];
    // `--trace` adds nothing to `--trace-only`.
    if (repeats || earlier.length === 0) values[key] = repeats ? [...earlier, value] : value;
  }
  return values;
}

/** Throws a `Failure` for wrong usage. */
export function parseCommandLine(args: string[]): Invocation {
  const { given, positionals } = tokenize(args);
  const misuse: Invocation["misuse"] = (why, at, suggestion) =>
    failureAt(args, at !== undefined && args.includes(at) ? args.lastIndexOf(at) : args.length, usage(why, suggestion));
  const first = positionals[0]?.value ?? "";
  const isNamed = Object.hasOwn(COMMANDS, first);
  const command = isNamed ? (first as CommandName) : "run";
  const meant = !isNamed && (first === "help" ? "--help" : nearest(first, Object.keys(COMMANDS)));
  if (meant && !existsSync(scriptPath(first))) throw misuse(`unknown command '${first}'`, first, meant);

  const entries = Object.entries(collectValues(args, given, command));
  const options: Options = Object.fromEntries(entries.filter(([key]) => key in OPTION_RULES));
  const flags: CommandFlags = Object.fromEntries(entries.filter(([key]) => !(key in OPTION_RULES)));
  const words = positionals.slice(isNamed ? 1 : 0).map(({ value }) => value);
  if (words.length === 0 && command !== "lsp" && !flags.help && !flags.version)
    throw misuse(`name a script: gtkds ${COMMANDS[command].usage}`);
  return { command, isNamed, words, options, flags, misuse };
}

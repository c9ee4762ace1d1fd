import { encodingNamed, type Problem, unlocatedDiagnostic } from "@gtkds/core-parser";
import { nearest } from "@gtkds/runtime";
import { CompileError } from "./compile-error.ts";

/** What the command, the API, the plugin, the loader and `gtkds.config.json` share. */
export interface Options {
  /** `gtkds` (the default) for the dialect, or `js` for any classic script. */
  lang?: "gtkds" | "js";
  /** Where top-level `var`s and functions live. The default is `module` for `gtkds` and `global` for `js`. */
  scope?: "module" | "global";
  /** Which lookups that give `undefined` are reported. The default is `on` for `gtkds` and `off` for `js`. */
  warnings?: "off" | "on" | "all" | "error";
  /** Ignore the writes that a script ignores, and give every function a script's `this`. On by default for `js`. */
  exact?: boolean;
  /** Whether a class copies its base's prototype (the default) or links to it. */
  inherit?: "copy" | "chain";
  /** Folders to search for included files. */
  includePaths?: string[];
  /** Files to include at the top of the entry script. */
  prefix?: string[];
  /** Globals to export that the compiler cannot see being made. */
  exports?: string[];
  /** Refuse to read a file whose real path is outside this folder. */
  root?: string;
  /** For files with no byte-order mark that are not UTF-8. */
  encoding?: string;
  /** Put the helpers in the module (the default), or import them from `gtkds/runtime`. */
  runtime?: "inline" | "import";
  /** On by default. `"inline"` also appends the map to the code. */
  sourceMap?: boolean | "inline";
  /** Make TypeScript declarations for the exports. */
  dts?: boolean;
  /** Trace the program as it runs: all of it, or the files that match a glob. */
  trace?: boolean | string | string[];
}

/** Returns what the value should have been, or nothing if it is right. */
export type Rule = (value: unknown) => { expected: string; choices?: string[] } | undefined;

const isText = (value: unknown): value is string => typeof value === "string" && value !== "" && !value.includes("\0");
const isTextList = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function rule(expected: string, accepts: (value: unknown) => boolean): Rule {
  return (value) => (accepts(value) ? undefined : { expected });
}

export function oneOf(...allowed: (string | boolean)[]): Rule {
  const shown = allowed.map((value) => (typeof value === "string" ? `'${value}'` : value));
  const expected = `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}`;
  return (value) => (allowed.includes(value as string) ? undefined : { expected, choices: allowed.filter(isText) });
}

export const OPTION_RULES: Record<keyof Options, Rule> = {
  lang: oneOf("gtkds", "js"),
  scope: oneOf("module", "global"),
  warnings: oneOf("off", "on", "all", "error"),
  exact: oneOf(true, false),
  inherit: oneOf("copy", "chain"),
  includePaths: rule("a list of folders", isTextList),
  prefix: rule("a list of files", isTextList),
  exports: rule("a list of names", (value) => isTextList(value) && value.every((name) => IDENTIFIER.test(name))),
  root: rule("a folder", isText),
  encoding: rule(
    "an encoding, such as 'windows-1251' or 'shift_jis'",
    (value) => isText(value) && encodingNamed(value) !== undefined,
  ),
  runtime: oneOf("inline", "import"),
  sourceMap: oneOf(true, false, "inline"),
  dts: oneOf(true, false),
  trace: rule(
    "true, false, a glob or a list of globs",
    (value) => typeof value === "boolean" || isText(value) || isTextList(value),
  ),
};

function show(value: unknown): string {
  if (typeof value === "string") return `'${value}'`;
  if (Array.isArray(value)) return `[${value.map((item) => (Array.isArray(item) ? "[…]" : show(item))).join(", ")}]`;
  return typeof value === "function" ? "a function" : value && typeof value === "object" ? "an object" : String(value);
}

/** `label` is the option as the user spelled it. */
export function optionProblem(
  name: string,
  value: unknown,
  rules: Record<string, Rule>,
  label = name,
): Problem | undefined {
  if (!Object.hasOwn(rules, name)) {
    return {
      code: "bad-option",
      details: [`unknown option '${label}'`],
      suggestion: nearest(name, Object.keys(rules)),
    };
  }
  const fault = value === undefined ? undefined : rules[name](value);
  if (!fault) return undefined;
  const { choices = [] } = fault;
  const suggestion = isText(value)
    ? (nearest(value, choices) ?? choices.find((one) => one.startsWith(value)))
    : undefined;
  return { code: "bad-option", details: [`'${label}' must be ${fault.expected}, not ${show(value)}`], suggestion };
}

/** For options that a program passes. */
export function requireValidOptions(options: object, rules: Record<string, Rule>): void {
  const problems = Object.entries(options).flatMap(([name, value]) => optionProblem(name, value, rules) ?? []);
  if (problems.length > 0) throw new CompileError(problems.map((problem) => unlocatedDiagnostic("<options>", problem)));
}

/** `first` wins, and comes first in lists. */
export function mergeOptions<T extends Options>(first: T, second: Options): T {
  const merged = {
    ...second,
    ...Object.fromEntries(Object.entries(first).filter(([, value]) => value !== undefined)),
  } as T;
  for (const name of ["includePaths", "prefix", "exports"] as const) {
    if (first[name] && second[name]) merged[name] = [...first[name], ...second[name]];
  }
  return merged;
}

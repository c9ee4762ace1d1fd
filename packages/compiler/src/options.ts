import { encodingNamed } from "@gtkds/core-parser";
import { anyOf, type DocumentedRule, documented, GLOBS, listOf, oneOf, textRule } from "./rules.ts";

/** What the command, the API, the plugin, the loader and `gtkds.config.json` share. */
export interface Options {
  /** `gtkds` (the default) for the dialect, `js` for any classic script, or `commonjs` for a CommonJS file. */
  lang?: "gtkds" | "js" | "commonjs";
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
  /** Follow the directives of Sprockets and ExtendScript, and a worker's `importScripts`. */
  directives?: boolean;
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
  /** Functions whose `toString()` must give their source, beyond those whose text the program is seen to take. */
  showSource?: boolean | string[];
}

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** What `gtkds.config.json` may hold. The checks and `config.schema.json` both come from here. */
export const OPTION_RULES: Record<keyof Options, DocumentedRule> = {
  lang: documented(
    "'gtkds' (the default) for the dialect, 'js' for any classic script, or 'commonjs' for a CommonJS file.",
    oneOf("gtkds", "js", "commonjs"),
  ),
  scope: documented(
    "Where top-level variables and functions live. The default is 'module' for the dialect and 'global' for 'js'.",
    oneOf("module", "global"),
  ),
  warnings: documented(
    "Which lookups that give undefined are reported. The default is 'on' for the dialect and 'off' for 'js'.",
    oneOf("off", "on", "all", "error"),
  ),
  exact: documented(
    "Ignore the writes that a script ignores, and give every function a script's 'this'. On by default for 'js'.",
    oneOf(true, false),
  ),
  inherit: documented(
    "Whether a class copies its base's prototype (the default) or links to it.",
    oneOf("copy", "chain"),
  ),
  includePaths: documented("Folders to search for included files.", listOf("a list of folders")),
  prefix: documented("Files to include at the top of the entry script.", listOf("a list of files")),
  directives: documented(
    "Follow the directives of Sprockets and ExtendScript, and a worker's importScripts.",
    oneOf(true, false),
  ),
  exports: documented(
    "Globals to export that the compiler cannot see being made.",
    listOf(
      "a list of names",
      textRule("a name", (name) => IDENTIFIER.test(name)),
    ),
  ),
  root: documented("Refuse to read a file whose real path is outside this folder.", textRule("a folder")),
  encoding: documented(
    "For files with no byte-order mark that are not UTF-8. The default is 'windows-1252'.",
    textRule("an encoding, such as 'windows-1251' or 'shift_jis'", (name) => encodingNamed(name) !== undefined),
  ),
  runtime: documented("Put the helpers in the module, or import them from 'gtkds/runtime'.", oneOf("inline", "import")),
  sourceMap: documented("Make a source map. 'inline' appends it to the code.", oneOf(true, false, "inline")),
  dts: documented("Make TypeScript declarations for the exports.", oneOf(true, false)),
  trace: documented(
    "Trace the program as it runs: all of it, or the files that match a glob.",
    anyOf("true, false, a glob or a list of globs", oneOf(true, false), GLOBS),
  ),
  showSource: documented(
    "Functions whose toString() must give their source, though the compiler cannot see their text being taken: all, or those with these names.",
    anyOf("true, false or a list of names", oneOf(true, false), listOf("a list of names")),
  ),
};

export function isDialect({ lang = "gtkds" }: Options): boolean {
  return lang === "gtkds";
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

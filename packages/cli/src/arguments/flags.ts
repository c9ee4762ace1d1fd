import { OPTION_RULES, type Options, oneOf, type Rule, rule } from "@gtkds/compiler";
import type { CommandName } from "./commands.ts";

/** What only the command has. */
export interface CommandFlags {
  help?: boolean;
  version?: boolean;
  debug?: boolean;
  output?: string;
  outDir?: string;
  bundle?: boolean;
  format?: "es" | "iife" | "cjs";
  name?: string;
  watch?: boolean;
  cache?: boolean;
  together?: boolean;
  json?: boolean;
  exclude?: string[];
  keepGlobals?: string[];
  dryRun?: boolean;
  graph?: string;
  coverage?: boolean;
  filter?: string;
  timeout?: string;
  stdio?: boolean;
}

export interface Flag {
  /** Its spellings, as typed. */
  names: string[];
  key: keyof Options | keyof CommandFlags;
  /** What its value is called. A flag without one sets `true`, or `false` if it starts with `--no-`. */
  value?: string;
  repeats?: boolean;
  /** The commands that take it, if not all do. */
  only?: CommandName[];
  about: string;
}

const text = (what: string): Rule => rule(what, (value) => value !== "");

export const RULES: Record<string, Rule> = {
  ...OPTION_RULES,
  output: text("a file"),
  outDir: text("a folder"),
  format: oneOf("es", "iife", "cjs"),
  name: rule("a name", (name) => /^(?!\d)[\w$]+(?:\.[\w$]+)*$/.test(name as string)),
  exclude: rule("a glob", (globs) => !(globs as string[]).includes("")),
  keepGlobals: OPTION_RULES.exports,
  graph: text("a file"),
  filter: text("a part of a test's name"),
  timeout: rule("a number of milliseconds", (time) => /^[1-9]\d{0,8}$/.test(time as string)),
};

const build: CommandName[] = ["build"];
const running: CommandName[] = ["run", "build", "test"];

// biome-ignore format: a table
export const FLAGS: Flag[] = [
  { names: ["-d", "--debug"], key: "debug", only: ["run"], about: "show the tokens, the top-level statements, then the trace" },
  { names: ["-o", "--output"], key: "output", value: "FILE", only: build, about: "write one module here, not to standard output" },
  { names: ["--out-dir"], key: "outDir", value: "DIR", only: ["build", "migrate"], about: "write the modules, or a page's site, here" },
  { names: ["--bundle"], key: "bundle", only: build, about: "put the script's imports inside" },
  { names: ["--format"], key: "format", value: "es|iife|cjs", only: build, about: "the format of a bundle, or of a page's scripts (es)" },
  { names: ["--name"], key: "name", value: "GLOBAL", only: build, about: "the global that gets an iife bundle's exports" },
  { names: ["--watch"], key: "watch", only: build, about: "build again when a file changes" },
  { names: ["--no-cache"], key: "cache", about: "neither read nor write the cache" },
  { names: ["--dts"], key: "dts", only: build, about: "write TypeScript declarations too" },
  { names: ["--source-map"], key: "sourceMap", only: running, about: "write a map; follow with 'inline' to put it in the module" },
  { names: ["--no-source-map"], key: "sourceMap", only: running, about: "write no map" },
  { names: ["--runtime"], key: "runtime", value: "inline|import", only: running, about: "where the helpers are (inline)" },
  { names: ["--together"], key: "together", only: ["check", "dump"], about: "take the scripts as one program, like a row of tags" },
  { names: ["--exclude"], key: "exclude", value: "GLOB", repeats: true, only: ["migrate"], about: "leave these libraries as classic scripts" },
  { names: ["--keep-global"], key: "keepGlobals", value: "NAME", repeats: true, only: ["migrate"], about: "keep this name on the global object" },
  { names: ["--dry-run"], key: "dryRun", only: ["migrate"], about: "print the report, and write nothing" },
  { names: ["--graph"], key: "graph", value: "FILE", only: ["migrate"], about: "draw which file uses which, for Mermaid" },
  { names: ["--json"], key: "json", only: ["check", "dump", "migrate"], about: "print JSON" },
  { names: ["--coverage"], key: "coverage", only: ["test"], about: "print a table, and write coverage/lcov.info" },
  { names: ["--filter"], key: "filter", value: "TEXT", only: ["test"], about: "run only the tests with this in their name" },
  { names: ["--timeout"], key: "timeout", value: "MS", only: ["test"], about: "fail a test that takes longer (5000)" },
  { names: ["--stdio"], key: "stdio", only: ["lsp"], about: "talk on standard input and output" },
  { names: ["--lang"], key: "lang", value: "gtkds|js|commonjs", about: "the dialect, any classic script, or CommonJS (gtkds)" },
  { names: ["--scope"], key: "scope", value: "module|global", about: "where top-level names live (module; js: global)" },
  { names: ["--warnings"], key: "warnings", value: "off|on|all|error", about: "report lookups that give undefined (on; js: off)" },
  { names: ["--exact"], key: "exact", about: "ignore the writes that a script ignores (js: on)" },
  { names: ["--no-exact"], key: "exact", about: "throw on those, for plainer output" },
  { names: ["--inherit"], key: "inherit", value: "copy|chain", about: "copy a base's prototype, or link to it (copy)" },
  { names: ["-L"], key: "includePaths", value: "DIR", repeats: true, about: "search this folder for includes" },
  { names: ["-i"], key: "prefix", value: "FILE", repeats: true, about: "include this file first" },
  { names: ["--directives"], key: "directives", about: "follow //= require, #include and importScripts" },
  { names: ["--export"], key: "exports", value: "NAME", repeats: true, about: "export this global too" },
  { names: ["--root"], key: "root", value: "DIR", about: "read no file outside this folder" },
  { names: ["--encoding"], key: "encoding", value: "NAME", about: "for files that are not UTF-8 (windows-1252)" },
  { names: ["--trace"], key: "trace", about: "show each statement, call, return and assignment" },
  { names: ["--trace-only"], key: "trace", value: "GLOB", repeats: true, about: "trace only the files that match" },
  { names: ["--show-source"], key: "showSource", value: "NAME", repeats: true, about: "keep this function's text for toString()" },
  { names: ["-h", "--help"], key: "help", about: "show this, or a command's own options" },
  { names: ["-v", "--version"], key: "version", about: "show the version" },
];

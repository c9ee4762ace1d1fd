import { OPTION_RULES, type Options, oneOf, type Rule, requireValidOptions, rule } from "@gtkds/compiler";

export type FilterPattern = string | RegExp | readonly (string | RegExp)[] | null;

/** What every adapter takes. */
export interface PluginOptions extends Options {
  /** The files to compile. The default is that of `gtkds.config.json`, or else every `.ds` file. */
  include?: FilterPattern;
  exclude?: FilterPattern;
  /** Lets the tool shake and minify scripts as it does any module. The bundle is smaller, and may behave differently. */
  optimize?: boolean;
}

/** What only Vite acts on. */
export interface ScriptTagOptions {
  /** Turns the classic `<script>` tags of each page into modules, in the dev server and in the build. */
  scriptTags?: boolean;
}

const pattern = rule("a glob, a regular expression or a list of them", (value) =>
  [value ?? []].flat().every((item) => typeof item === "string" || item instanceof RegExp),
);
const PLUGIN_RULES = { ...OPTION_RULES, include: pattern, exclude: pattern, optimize: oneOf(true, false) };

/** Throws a `CompileError` for an unknown option or a wrong value. `ownRules` are for options of one tool alone. */
export function checkOptions(options: PluginOptions, ownRules: Record<string, Rule> = {}): void {
  requireValidOptions(options, { ...PLUGIN_RULES, ...ownRules });
}

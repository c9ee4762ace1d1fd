import type { SourceFile } from "@gtkds/core-parser";

export type WarningLevel = "off" | "on" | "all" | "error";

/** The options that decide what a script means, with every default filled in. */
export interface Settings {
  /** `lang` is `gtkds`. */
  dialect: boolean;
  /** `lang` is `commonjs`. */
  commonJs: boolean;
  scope: "module" | "global";
  warnings: WarningLevel;
  exact: boolean;
  /** `exact` is neither on nor turned off, so a write is guarded if the program shows a reason that it may be refused. */
  guardsOnEvidence: boolean;
  inherit: "copy" | "chain";
  exports: string[];
  /** Whether to trace a file. */
  traces?: (file: SourceFile) => boolean;
  /** The functions that must give their source as their text, beyond those that the program shows: all, or by name. */
  showSource?: boolean | string[];
  /** The analysis lists every property lookup: for warnings, declarations or `check`. */
  listsLookups: boolean;
  /** `run` and `test` make a module that the command loads at once and nothing imports. */
  purpose: "build" | "run" | "test";
  /**
   * Set if a bundler takes the output, to what that writes: `cjs`, `es` for any other format, or `any` if it is not
   * known. With `cjs-entry`, this module's exports become those of a `cjs` bundle.
   */
  bundleFormat?: "es" | "cjs" | "cjs-entry" | "any";
  /** The output must not have a top-level `await`. */
  isSynchronous?: boolean;
}

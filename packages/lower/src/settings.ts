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
  inherit: "copy" | "chain";
  exports: string[];
  /** Whether to trace a file. */
  traces?: (file: SourceFile) => boolean;
  /** The analysis lists every property lookup: for warnings, declarations or `check`. */
  listsLookups: boolean;
  /** `run` and `test` make a module that the command loads at once and nothing imports. */
  purpose: "build" | "run" | "test";
  /** What the bundler writes that takes the output, if one does: `cjs`, another format, or `any` if it is not known. */
  bundleFormat?: "es" | "cjs" | "any";
}

import type { ExpressionStatement, IncludeStatement, Literal, ParsedFile, Place, Range } from "./ast.ts";
import type { Origin } from "./diagnostic.ts";
import type { SourceFile } from "./source-file.ts";

export interface FileInput {
  path: string;
  /** The content, if it is not to be read from `path`. */
  source?: Uint8Array | string;
}

/** Code inside another file, such as a page. The range, and every offset in its tree, count in `file.text`. */
export interface StretchInput extends Range {
  file: SourceFile;
  /**
   * For code that the file spells with escapes, such as `&amp;`: the code itself, and the offset in the file of each
   * of its characters and of its end. Such a stretch can be analysed, but not emitted.
   */
  decoded?: { text: string; offsets: ArrayLike<number> };
  /** Makes it the body of a function that sees these names, as a handler in an attribute is. It cannot be emitted. */
  parameters?: string[];
}

/** One script of a row. A file that cannot be read is reported at `namedAt`. */
export type ScriptInput = (FileInput | StretchInput) & { namedAt?: { file: SourceFile; range: Range } };

/** What an engine runs as one script: it is hoisted as a whole, and a throw ends it. */
export interface Script {
  /** Its place in `Program.scripts`. */
  index: number;
  /** The object that asked for it. */
  input: ScriptInput;
  /** Its text, in order. There are several where it has prefix files, or is a Sprockets manifest. */
  roots: Inclusion[];
  /** The script whose `importScripts` runs it. */
  importedBy?: Script;
  /** That call stands in a branch, a loop or a `try`. */
  mayBeSkipped?: boolean;
}

/** A file at one place in the program. A file included twice has two, which share a tree. */
export interface Inclusion extends Origin {
  /** Its index in `Program.inclusions`. */
  id: number;
  script: Script;
  place: Place;
  tree: ParsedFile;
  children: Map<IncludeStatement, Inclusion>;
  /** Relative module specifiers of an included file, as seen from the entry script's folder. */
  movedSpecifiers: Map<Literal, string>;
  /** The scripts that each `importScripts` runs. */
  imports: Map<ExpressionStatement, Script[]> | null;
}

export interface Program {
  /** In the order in which they start. One that is unreadable or broken is left out, and all are if a limit is passed. */
  scripts: Script[];
  /** The roots of all scripts. */
  roots: Inclusion[];
  inclusions: Inclusion[];
  /** Every file read. */
  files: string[];
  /** Paths where a file was looked for in vain. */
  missing: string[];
  /** Folders that a manifest takes whole, so that any new script in one changes the program. */
  folders: string[];
}

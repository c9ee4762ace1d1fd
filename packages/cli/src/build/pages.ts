import { fstatSync } from "node:fs";
import { join, resolve } from "node:path";
import { type FileCache, toHostPath } from "@gtkds/compiler";
import { buildSite } from "@gtkds/page";
import type { Invocation } from "../arguments/parse.ts";
import type { Round } from "./build.ts";
import { type OutputFile, outputFiles } from "./output-files.ts";
import { ANY_FILE } from "./path-watcher.ts";
import { statOf } from "./real-paths.ts";
import { commonFolder } from "./targets.ts";
import type { Copy } from "./write-all.ts";

/** If our messages go to a file beside the page, to watch that would make each build start the next. */
function withoutOwnLog(files: string[]): string[] {
  const logs = [1, 2].map((descriptor) => fstatSync(descriptor)).filter((stats) => stats.isFile());
  return files.filter((path) => !logs.some(({ dev, ino }) => statOf(path)?.ino === ino && statOf(path)?.dev === dev));
}

/** Makes the files of a folder that can be served, with the pages last, as they name the others. */
export function buildPages(
  { words, options, flags }: Invocation,
  cache?: FileCache,
): Round & { outputs: (OutputFile | Copy)[] } {
  const paths = [...new Set(words.map((word) => resolve(word)))];
  const { scripts, pages, copies, diagnostics, files, missing, folders } = buildSite(
    paths.map((path) => ({ path: toHostPath(path), options, cache })),
    {
      format: flags.format === "iife" ? "iife" : "es",
      site: toHostPath(commonFolder(paths)),
      output: toHostPath(resolve(flags.outDir as string)),
    },
  );
  return {
    outputs: [
      ...copies,
      ...scripts.flatMap((script) => outputFiles(script, script.path)),
      ...pages.map(({ path, bytes }) => ({ path, content: bytes })),
    ],
    diagnostics,
    files: flags.watch ? withoutOwnLog(files) : files,
    missing: [...missing, ...folders.map((folder) => join(folder, ANY_FILE))],
  };
}

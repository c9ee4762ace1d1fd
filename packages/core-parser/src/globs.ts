import picomatch from "picomatch/posix";
import type { SourceFile } from "./source-file.ts";

/** Makes a test of whether a file matches one of the globs. A glob with no `/` matches a file's own name. */
export function globMatcher(globs: string[]): (file: SourceFile) => boolean {
  const matchers = globs.map((glob) => picomatch(glob, { dot: true, basename: !glob.includes("/") }));
  return ({ name, path }) =>
    [name, path, name.replace(/^(?:\.\.\/)+/, "")].some(
      (form) => globs.includes(form) || matchers.some((matches) => matches(form)),
    );
}

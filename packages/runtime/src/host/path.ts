import { root, slice, toText } from "../intrinsics.ts";
import { nodeProcess } from "../platform.ts";

function isSeparator(character: string): boolean {
  return character === "/" || (character === "\\" && nodeProcess?.platform === "win32");
}

const ownPath = {
  /** The last name in a path, with its extension. */
  getBaseName(given: unknown): string {
    const path = toText(given);
    let end = path.length;
    while (end > 0 && isSeparator(path[end - 1])) end--;
    let start = end;
    while (start > 0 && !isSeparator(path[start - 1])) start--;
    return slice(path, start, end);
  },
};

/** What the name `Path` means. One that an earlier script has made comes first. */
export function hostPath(): unknown {
  return root.Path ?? ownPath;
}

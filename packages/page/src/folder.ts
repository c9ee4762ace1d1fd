import { type Host, isInside, resolvePath } from "@gtkds/core-parser";

export interface FolderLimits {
  /** The output folder, as an absolute path. */
  output: string;
  /** Absolute. A link that leads out of it is not followed. */
  root?: string;
}

export interface FolderListing {
  /** Absolute, in order of name. */
  files: string[];
  /** Every folder that was listed. */
  folders: string[];
  /** What cannot be copied: links that lead out of the root, and folders that may not be listed. */
  outside: string[];
}

/** Whether a file or a folder of this name is left out of a copy. */
function isLeftOut(name: string): boolean {
  return name === "node_modules" || name.startsWith(".");
}

function kindOf(host: Host, path: string): string | undefined {
  try {
    return host.stat ? host.stat(path)?.kind : host.list?.(path)?.length ? "folder" : "file";
  } catch {
    // A link that forms a loop has nothing to copy.
    return undefined;
  }
}

/** The files that go with a page: all but `node_modules`, the output, and those whose names start with a dot. */
export function listFolder(host: Host, top: string, { output, root }: FolderLimits): FolderListing {
  const real = (path: string): string => host.realPath?.(path) ?? path;
  const [realOutput, realRoot] = [real(output), root && real(root)];
  const listing: FolderListing = { files: [], folders: [], outside: [] };
  const visit = (folder: string, above: string[]): void => {
    listing.folders.push(folder);
    const names = host.list?.(folder);
    if (host.list && !names) listing.outside.push(folder);
    for (const name of (names ?? []).filter((name) => !isLeftOut(name)).sort()) {
      const path = resolvePath(folder, `./${name}`);
      const [kind, target] = [kindOf(host, path), real(path)];
      if (!kind || kind === "special" || target === realOutput) continue;
      if (realRoot && !isInside(realRoot, target)) listing.outside.push(path);
      else if (kind === "file") listing.files.push(path);
      // A link to a folder above would be copied for ever.
      else if (!above.some((outer) => isInside(target, outer))) visit(path, [...above, target]);
    }
  };
  visit(top, [real(top)]);
  return listing;
}

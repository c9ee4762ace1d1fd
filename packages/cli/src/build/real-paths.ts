import { readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** Nothing if the path cannot be reached, for whatever reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A device or a pipe, such as `/dev/null`. */
export function isSpecialFile(path: string): boolean {
  const stats = statOf(path);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** With links resolved, as far as the path exists. */
export function realPathOf(path: string): string {
  if (statOf(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
}

/** Where a link points, and where that points, also if there is nothing at the end. Empty for what is no link. */
export function linkTargetsOf(path: string): string[] {
  const targets: string[] = [];
  try {
    for (let link = path; ; targets.push(link)) {
      link = resolve(realPathOf(dirname(link)), readlinkSync(link));
      if (targets.includes(link)) return targets;
    }
  } catch {
    return targets;
  }
}

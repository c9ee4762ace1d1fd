import type { Host } from "@gtkds/core-parser";

const REASONS: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "no space left on the device",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than the system allows",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a part of the path is not a folder",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "the name is too long",
};

/** Why a file operation failed, without the absolute path that Node's message holds. */
export function systemReason(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return (code && (REASONS[code] ?? code)) || message;
}

/** A native path as the compiler spells it. */
export function toHostPath(path: string): string {
  return globalThis.process?.platform === "win32" ? path.replaceAll("\\", "/") : path;
}

function orNothing<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch {
    return undefined;
  }
}

function unlessMissing<T>(operation: () => T): T | undefined {
  try {
    return operation();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR" || code === "ENAMETOOLONG" || code === "ERR_INVALID_ARG_VALUE")
      return undefined;
    throw new Error(systemReason(error));
  }
}

/** The real file system. Where there is none, as in a browser, it is empty. */
export function defaultHost(): Host {
  const fs = globalThis.process?.getBuiltinModule?.("node:fs");
  if (!fs) return { readFile: () => undefined };
  return {
    cwd: () => toHostPath(process.cwd()),
    readFile: (path) => unlessMissing(() => fs.readFileSync(path)),
    realPath: (path) => orNothing(() => toHostPath(fs.realpathSync.native(path))),
    list: (folder) => orNothing(() => fs.readdirSync(folder)),
    stat(path) {
      const stats = unlessMissing(() => fs.statSync(path, { throwIfNoEntry: false }));
      return stats && { kind: stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "special", size: stats.size };
    },
  };
}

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

/** A file's times advance in steps of a few milliseconds, so a write within one step of another leaves them as they are. */
const CLOCK_STEP_MS = 20;
/** Some file systems keep only whole seconds, and FAT only every other one. */
const COARSE_CLOCK_STEP_MS = 2000;

/**
 * Tells whether a file has changed, without reading it: two equal stamps mean the same content.
 * It is `undefined` if there is no such file, and `NaN`, which equals nothing, for one that was written just now.
 */
export function stampOf(path: string): string | number | undefined {
  const fs = globalThis.process?.getBuiltinModule?.("node:fs");
  const stats = orNothing(() => fs.statSync(path, { throwIfNoEntry: false }));
  if (!stats) return undefined;
  const { ino, size, mtimeMs, ctimeMs } = stats;
  const step = ctimeMs % 1000 === 0 ? COARSE_CLOCK_STEP_MS : CLOCK_STEP_MS;
  return Math.abs(Date.now() - ctimeMs) < step ? Number.NaN : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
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

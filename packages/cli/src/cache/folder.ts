const fs = process.getBuiltinModule("node:fs");
const { isAbsolute, join } = process.getBuiltinModule("node:path");

/** No entry of a cache is larger. */
export const LARGEST_ENTRY = 16 << 20;

function homeFolder(): string {
  try {
    return process.env.HOME ?? process.getBuiltinModule("node:os").homedir();
  } catch {
    return "";
  }
}

/** The user's own place for caches. There is none for a user who has no home. */
export function cacheFolder(): string | undefined {
  const { XDG_CACHE_HOME: chosen, LOCALAPPDATA } = process.env;
  if (chosen && isAbsolute(chosen)) return join(chosen, "gtkds");
  if (process.platform === "win32" && LOCALAPPDATA) return join(LOCALAPPDATA, "gtkds", "Cache");
  const home = homeFolder();
  return isAbsolute(home)
    ? join(home, process.platform === "darwin" ? "Library/Caches" : ".cache", "gtkds")
    : undefined;
}

/** An entry holds code that will be run, so one that another user wrote counts as missing, as under `sudo`. */
export function readOwnFile(path: string): Buffer | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size > LARGEST_ENTRY || stats.uid !== (process.geteuid?.() ?? stats.uid))
      return undefined;
    return fs.readFileSync(path);
  } catch {
    return undefined;
  }
}

// `node:path` is not there in a browser, and its stand-ins take a backslash in a POSIX name for a separator.

const ROOT = /^(?:[A-Za-z]:\/|\/\/(?=[^/])|\/)/;

/** A path from `/` with no `.`, `..` or empty name. Most are, and need no taking apart. */
const TIDY = /^(?:\/(?!\.\.?(?:\/|$))[^/]+)+$/;

function isAbsolute(path: string): boolean {
  return ROOT.test(path);
}

function split(absolute: string): { root: string; names: string[] } {
  const root = ROOT.exec(absolute)?.[0] ?? "/";
  const names: string[] = [];
  for (const name of absolute.replace(ROOT, "").split("/")) {
    if (name === "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return { root, names };
}

export function resolvePath(folder: string, path: string): string {
  const joined = isAbsolute(path) ? path : `${folder.replace(/\/$/, "")}/${path}`;
  if (TIDY.test(joined)) return joined;
  const { root, names } = split(joined);
  return root + names.join("/");
}

export function folderOf(path: string): string {
  return TIDY.test(path) ? path.slice(0, path.lastIndexOf("/")) || "/" : resolvePath(path, "..");
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function relativePath(folder: string, path: string): string {
  if (path[folder.length] === "/" && path.startsWith(folder) && TIDY.test(path)) return path.slice(folder.length + 1);
  const from = split(folder);
  const to = split(path);
  // Windows and its tools spell a drive's letter in either case, and that must not show in the output.
  const root = to.root.toUpperCase();
  if (from.root.toUpperCase() !== root) return root + to.names.join("/");
  let shared = 0;
  while (shared < from.names.length && from.names[shared] === to.names[shared]) shared++;
  return [...from.names.slice(shared).map(() => ".."), ...to.names.slice(shared)].join("/") || ".";
}

export function isInside(folder: string, path: string): boolean {
  const relative = relativePath(folder, path);
  return relative !== ".." && !relative.startsWith("../") && !isAbsolute(relative);
}

/** The folder and each folder above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let parent = folderOf(folder); parent !== folders.at(-1); parent = folderOf(parent)) folders.push(parent);
  return folders;
}

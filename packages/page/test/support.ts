import { posix } from "node:path";
import { Diagnostics } from "@gtkds/core-parser";
import { readPage } from "../src/index.ts";

/** A file system in memory, whose working folder is `/site`. */
export function hostOf(files) {
  const byPath = new Map(Object.entries(files).map(([name, data]) => [posix.resolve("/site", name), data]));
  const list = (folder) => {
    const inside = [...byPath.keys()].filter((path) => path.startsWith(`${folder}/`));
    return [...new Set(inside.map((path) => path.slice(folder.length + 1).split("/")[0]))];
  };
  const kindOf = (path) => (byPath.has(path) ? "file" : list(path).length > 0 && "folder");
  return {
    cwd: () => "/site",
    readFile: (path) => byPath.get(path),
    realPath: (path) => (kindOf(path) ? path : undefined),
    stat: (path) => (kindOf(path) ? { kind: kindOf(path), size: 0 } : undefined),
    list,
  };
}

export function pageOf(content, files = {}) {
  const host = hostOf({ "index.html": content, ...files });
  return readPage({ path: "index.html", options: {}, host }, new Diagnostics());
}

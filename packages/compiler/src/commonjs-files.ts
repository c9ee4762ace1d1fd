import { folderOf, type Host, isInside, type Program, readSource, relativePath, resolvePath } from "@gtkds/core-parser";
import { initSync, parse } from "cjs-module-lexer";
import { pathAsUrl } from "./map-comment.ts";
import { defaultHost, toHostPath } from "./node-host.ts";
import type { Options } from "./options.ts";
import type { Job } from "./pipeline.ts";

function lex(text: string): { exports: string[]; reexports: string[] } {
  initSync();
  try {
    return parse(text);
  } catch {
    // Node, too, finds no names in a file that its lexer cannot read.
    return { exports: [], reexports: [] };
  }
}

/** The file that Node would give for a `require`. Nothing if there is none, or if this is not Node. */
export function resolveRequire(specifier: string, from: string): string | undefined {
  try {
    return toHostPath(process.getBuiltinModule("node:module").createRequire(from).resolve(specifier));
  } catch {
    return undefined;
  }
}

/**
 * The named exports that Node finds in a CommonJS file, with Node's own lexer. It follows
 * `module.exports = require("./other")`, and adds the files that it reads for that to the program's.
 */
export function commonJsExports(program: Program, { root }: Options, host: Host = defaultHost()): string[] {
  const { path, text } = program.roots[program.roots.length - 1].file;
  const realRoot = root && (host.realPath?.(root) ?? root);
  const names = new Set<string>();
  const texts = new Map([[host.realPath?.(path) ?? path, text]]);
  for (const [from, content] of texts) {
    const { exports, reexports } = lex(content);
    for (const name of exports) names.add(name);
    for (const specifier of reexports) {
      const other = resolveRequire(specifier, from);
      if (!other?.includes("/") || /\.(?:json|node|mjs)$/.test(other) || texts.has(other)) continue;
      const read = realRoot && !isInside(realRoot, other) ? undefined : readSource(host, other, other, undefined);
      if (!read || "problem" in read) continue;
      texts.set(other, read.content);
      program.files.push(other);
    }
  }
  names.delete("default");
  return [...names];
}

/** Where a module finds the CommonJS file that it was built from, and so what that file requires. */
export function sourceUrlOf(
  { roots }: Program,
  { purpose = "build", outputFolder, host = defaultHost() }: Job,
): string {
  const { path } = roots[roots.length - 1].file;
  const real = host.realPath?.(path) ?? path;
  // A module that is run at once may have no file's URL of its own.
  if (purpose !== "build") return process.getBuiltinModule("node:url").pathToFileURL(real).href;
  const folder = outputFolder === undefined ? folderOf(real) : resolvePath("/", toHostPath(outputFolder));
  const way = relativePath(folder, real);
  return /^[A-Za-z]:\//.test(way) ? `/${way.slice(0, 2)}${pathAsUrl(way.slice(2))}` : pathAsUrl(way);
}

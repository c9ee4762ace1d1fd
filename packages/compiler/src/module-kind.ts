import {
  FUNCTION_BODY,
  folderOf,
  foldersUpFrom,
  parseFile,
  parseModule,
  readSource,
  SourceFile,
} from "@gtkds/core-parser";
import { defaultHost, toHostPath } from "./node-host.ts";

/** The nearest `package.json` above a file, and whether it says `"type": "module"`. */
export function packageScopeOf(absolutePath: string): { path: string; isModule: boolean } | undefined {
  const host = defaultHost();
  for (const folder of foldersUpFrom(folderOf(toHostPath(absolutePath)))) {
    if (folder.endsWith("/node_modules")) break;
    const path = `${folder.replace(/\/$/, "")}/package.json`;
    const read = readSource(host, path, path, undefined);
    if ("problem" in read) continue;
    try {
      return { path, isModule: JSON.parse(read.content).type === "module" };
    } catch {
      return { path, isModule: false };
    }
  }
  return undefined;
}

function hasModuleSyntax(file: SourceFile): boolean {
  if (!/\b(?:import|export|await)\b/.test(file.text)) return false;
  const result = parseFile(file, FUNCTION_BODY, false);
  if ("tree" in result) return false;
  if (/^(?:import|export)\b/.test(file.text.slice(result.range.start, result.range.start + 7))) return true;
  try {
    return parseModule(file.text) !== undefined;
  } catch {
    return false;
  }
}

/** By its extension or its syntax alone, for a file that the user has called CommonJS whatever its package says. */
export function isWrittenAsModule(absolutePath: string): boolean {
  const path = toHostPath(absolutePath);
  if (/\.[cm]js$/.test(path)) return path.endsWith(".mjs");
  const read = readSource(defaultHost(), path, path, undefined);
  return "content" in read && hasModuleSyntax(new SourceFile(path, path, read.content));
}

/** Tells an ES module from CommonJS as Node does: by its extension, then by its package's `type`, then by its syntax. */
export function isEsModule(absolutePath: string): boolean {
  const isByType = !absolutePath.endsWith(".cjs") && packageScopeOf(toHostPath(absolutePath))?.isModule;
  return isByType || isWrittenAsModule(absolutePath);
}

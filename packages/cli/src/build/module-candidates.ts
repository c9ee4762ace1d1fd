import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { foldersUpFrom, toHostPath } from "@gtkds/compiler";
import { statOf } from "./real-paths.ts";

const EXTENSIONS = [".mjs", ".js", ".json", ".node"];

/** The folder's `package.json`. Nothing if it has none, and no fields if it is not a JSON object. */
function manifestIn(folder: string): Record<string, unknown> | undefined {
  const path = join(folder, "package.json");
  if (!statOf(path)?.isFile()) return undefined;
  try {
    return { ...JSON.parse(readFileSync(path, "utf8")) };
  } catch {
    return {};
  }
}

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(stringsIn) : [];
}

function spellingsOf(path: string): string[] {
  return [path, ...EXTENSIONS.flatMap((extension) => [path + extension, join(path, `index${extension}`)])];
}

function packageFiles(folder: string): string[] {
  const { main, module, browser, exports, imports } = manifestIn(folder) ?? {};
  const entries = stringsIn([main, module, browser, exports, imports]);
  return [join(folder, "package.json"), ...entries.flatMap((entry) => spellingsOf(join(folder, entry)))];
}

/** The paths where a new or changed file might give `importer` the module that it lacks. */
export function candidatesFor(specifier: string, importer: string): string[] {
  const folder = dirname(importer);
  if (specifier.startsWith(".") || isAbsolute(specifier)) {
    const path = resolve(folder, specifier);
    return [...spellingsOf(path), ...packageFiles(path)];
  }
  const above = foldersUpFrom(toHostPath(folder));
  if (specifier.startsWith("#")) return above.flatMap(packageFiles);
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  return above.flatMap((start) => [
    ...spellingsOf(join(start, "node_modules", specifier)),
    ...packageFiles(join(start, "node_modules", name)),
  ]);
}

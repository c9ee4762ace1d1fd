// A program's top-level names, and the members of all that they lead to, can be used by code that is no part of it.

import { folderOf, type Inclusion, nameOf, placeOf, relativePath, resolvePath, SourceFile } from "@gtkds/core-parser";
import type { Page } from "@gtkds/page";
import { isShared } from "../mentions/model.ts";
import { Thing } from "../values/model.ts";
import { isPage } from "../workspace/entry.ts";
import { escapeForPattern, Refusal, type Renaming, wordPattern } from "./refusal.ts";

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*["'](\.[^"'\n?]*)/g;
const SCRIPT_TAG = /<script\b.{0,500}/gi;
const GENERATED = /^\/\/# sourceMappingURL=/m;

function placeIn({ workspace }: Renaming, path: string, text: string, pattern: RegExp): string | undefined {
  const file = new SourceFile(path, relativePath(workspace.files.cwd, path), text);
  const offset = file.text.search(pattern);
  return offset < 0 ? undefined : placeOf(file, offset);
}

/** Matches the import of a file that has the name, of the entry script, or of a module that was built from that. */
function importPattern({ model, mentions }: Renaming): RegExp {
  const names = new Set(mentions.map(({ inclusion }) => escapeForPattern(nameOf(inclusion.file.path))));
  if (!model.entry.page)
    names.add(`${escapeForPattern(nameOf(model.path).replace(/\.\w+$/, ""))}(?:\\.(?:ds|[cm]?js))?`);
  return new RegExp(String.raw`\b(?:from|import|require)\s*\(?\s*["'][^"'\n]*\/(?:${[...names].join("|")})["'?]`, "u");
}

/** A page's modules and `nomodule` scripts see its globals, and an address can name one, as in `?callback=start`. */
function checkOtherTags(renaming: Renaming, { file, tags }: Page): void {
  const { workspace, from } = renaming;
  const word = wordPattern(from);
  const refusal = (place: string): Refusal =>
    new Refusal(`a script of ${file.name} that is no part of the program has '${from}' at ${place}`);
  const paths = new Set<string>();
  const followImports = (text: string, importer: string): void => {
    for (const [, specifier] of text.matchAll(RELATIVE_IMPORT)) paths.add(resolvePath(folderOf(importer), specifier));
  };
  for (const { kind, range, startTag, attributes, path } of tags) {
    if (kind === "classic") continue;
    const code = file.text.slice(startTag.end, range.end).replace(/<\/script[^<]*$/i, "");
    const offset = code.search(word);
    if (offset >= 0) throw refusal(placeOf(file, startTag.end + offset));
    if (wordPattern(from, "=").test(attributes.get("src")?.value ?? "")) throw refusal(placeOf(file, startTag.start));
    if (path) paths.add(path);
    followImports(code, file.path);
  }
  for (const path of paths) {
    const text = workspace.links.textOf(path);
    const place = placeIn(renaming, path, text, word);
    if (place) throw refusal(place);
    followImports(text, path);
  }
}

/** A file that the program's text names may be loaded later, and a server's template may load the program's files. */
function mayShareWindow({ workspace, model, mentions, analysed }: Renaming, path: string, text: string): boolean {
  if (analysed.has(workspace.files.keyOf(path))) return false;
  const quoted = new RegExp(`["'\`][^"'\`\\s]*(?<![\\w.-])${escapeForPattern(nameOf(path))}["'\`?]`);
  const isNamed = ({ file, tree }: Inclusion): boolean => quoted.test(file.text.slice(tree.start, tree.end));
  // A whole page that the program names has a window of its own.
  const isPart = !isPage(path) || !/<(?:html|body|script[^>]*\ssrc)\b/i.test(text);
  if (isPart && model.program.inclusions.some(isNamed)) return true;
  const tags = (text.match(SCRIPT_TAG) ?? []).filter((tag) => !isPage(path) || /[{$]|<[?%]/.test(tag));
  return tags.some((tag) => mentions.some(({ inclusion }) => tag.includes(nameOf(inclusion.file.path))));
}

/** Reads the workspace's other files as text, so any use of the word in one that can reach the program counts. */
export function checkOtherCode(renaming: Renaming): void {
  const { workspace, model, mentions, meanings, from } = renaming;
  if (!mentions.some(isShared) || from.startsWith("#")) return;
  if (model.entry.page) checkOtherTags(renaming, model.entry.page);
  const word = wordPattern(from);
  const imports = importPattern(renaming);
  const isProperty = [...meanings].some((meaning) => meaning instanceof Thing);
  const fromFrame = wordPattern(
    from,
    String.raw`(?:\b(?:parent|top|opener|contentWindow)|\bframes(?:\[.*?\]|\.\w+))${isProperty ? String.raw`(?:\.[\w$]+)+` : ""}\.`,
  );
  for (const path of workspace.links.sources) {
    const text = workspace.links.textOf(path);
    if (!text.includes(from) || GENERATED.test(text)) continue;
    const importer = imports.test(text) && placeIn(renaming, path, text, word);
    if (importer)
      throw new Refusal(`a module that imports the script has '${from}' at ${importer}, and modules are not renamed`);
    if (model.settings.scope !== "global") continue;
    const frame = placeIn(renaming, path, text, fromFrame);
    if (frame) throw new Refusal(`another window or frame may use '${from}' at ${frame}`);
    const later = mayShareWindow(renaming, path, text) && placeIn(renaming, path, text, word);
    if (later) throw new Refusal(`a file that may be loaded with the program has '${from}' at ${later}`);
  }
}

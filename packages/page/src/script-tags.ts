import type { ScriptInput, SourceFile } from "@gtkds/core-parser";
import { isRemote } from "./addresses.ts";
import { attributeOf, type Element } from "./markup.ts";
import type { Page, ScriptTag } from "./model.ts";

const JAVASCRIPT_TYPE =
  /^(?:(?:application|text)\/(?:x-)?(?:ecma|java)script|text\/(?:javascript1\.[0-5]|jscript|livescript))$/;

/** Follows "prepare the script element" in the HTML standard. Nothing means that a browser does not run it. */
function languageOf(element: Element): "classic" | "module" | undefined {
  const language = attributeOf(element, "language");
  const type = attributeOf(element, "type") ?? (language ? `text/${language}` : "");
  const essence = type.trim().toLowerCase();
  if (essence === "module") return "module";
  if (type !== "" && !JAVASCRIPT_TYPE.test(essence)) return undefined;
  const [target, event] = ["for", "event"].map((name) => attributeOf(element, name)?.trim().toLowerCase());
  const isForAnotherEvent =
    target !== undefined && event !== undefined && (target !== "window" || !/^onload(?:\(\))?$/.test(event));
  return isForAnotherEvent ? undefined : "classic";
}

/** In an `<svg>`, a script's text is markup too, and most often one CDATA section. */
function inlineInput(file: SourceFile, { startTag, endTag = startTag, inSvg }: Element): ScriptInput {
  const [start, end] = [startTag.end, Math.max(startTag.end, endTag.start)];
  const section = inSvg && /^(\s*(?:\/\/\s*)?<!\[CDATA\[)(.*?)\]\]>\s*$/s.exec(file.text.slice(start, end));
  if (!section) return { file, start, end };
  return { file, start: start + section[1].length, end: start + section[1].length + section[2].length };
}

/** `fileAt` gives the file that a local address names, or nothing if the page's base is on another host. */
export function scriptTagOf(
  element: Element,
  file: SourceFile,
  fileAt: (address: string) => string | undefined,
): ScriptTag | undefined {
  const { attributes, startTag, endTag, inSvg } = element;
  const language = languageOf(element);
  const source = inSvg ? (attributes.get("href") ?? attributes.get("xlink:href")) : attributes.get("src");
  // A browser runs neither a script that the end of the page cuts short, nor one with an empty address.
  if (!language || element.inTemplate || (!endTag && !inSvg) || source?.value.trim() === "") return undefined;

  const isModule = language === "module";
  const canWait = isModule || (source !== undefined && !inSvg);
  const isDeferred = isModule || attributes.has("defer");
  const timing = !canWait ? "blocking" : attributes.has("async") ? "async" : isDeferred ? "defer" : "blocking";
  const path = source && !isRemote(source.value) ? fileAt(source.value) : undefined;
  const range = { start: startTag.start, end: (endTag ?? startTag).end };
  const tag = { timing, range, startTag, attributes, path, inSvg } as const;
  if (isModule) return { ...tag, kind: "module" };
  if (attributes.has("nomodule")) return { ...tag, kind: "nomodule" };
  if (!source) return { ...tag, kind: "classic", input: inlineInput(file, element) };
  if (path === undefined) return { ...tag, kind: "remote" };
  return { ...tag, kind: "classic", input: { path, namedAt: { file, range: source.range } } };
}

/** The tags as a browser runs them. An `async` script may run at any time after its tag, and is put last. */
export function inRunningOrder({ tags }: Pick<Page, "tags">): ScriptTag[] {
  return ["blocking", "defer", "async"].flatMap((timing) => tags.filter((tag) => tag.timing === timing));
}

import { type ast, folderOf, type Inclusion, markedEncoding, type Script } from "@gtkds/core-parser";
import { freeWordsIn } from "../handlers.ts";
import { attributeOf } from "../markup.ts";
import type { Page, ScriptTag } from "../model.ts";
import { encodingFor } from "../page-row.ts";
import { type CodeIndex, codeOf, nameOfPlace, placeAt, placesMatching } from "./code-index.ts";
import type { Need } from "./code-needs.ts";

/** Something in the page, other than its own scripts, that needs the scripts before it to have run. */
export interface Barrier {
  range: ast.Range;
  /** Completes "the scripts before this stay classic: …". */
  why: string;
}

/** These say only how a script is fetched and run. */
const LOADING_ATTRIBUTE =
  /^(?:async|blocking|charset|crossorigin|defer|event|fetchpriority|for|language|nonce|referrerpolicy|src|type)$/;
/** A browser fires these by itself, as soon as the element is there. */
const EARLY_EVENT =
  /^on(?:load\w*|error|canplay\w*|play|playing|progress|durationchange|toggle|begin|(?:webkit)?animationstart)$/;

/** Whether the page's own policy lets a script of this kind run, if it has no nonce. */
function isAllowed({ policies }: Page, source: "'self'" | "'unsafe-inline'"): boolean {
  return policies.every((policy) => {
    const directives = policy.split(";").map((directive) => directive.trim().toLowerCase().split(/\s+/));
    const [sources] = ["script-src-elem", "script-src", "default-src"].flatMap((name) =>
      directives.filter(([first]) => first === name),
    );
    if (!sources) return true;
    if (sources.includes("'strict-dynamic'")) return false;
    if (source === "'self'") return sources.includes(source) || sources.includes("*");
    return sources.includes(source) && !sources.some((other) => /^'(?:nonce|sha\d+)-/.test(other));
  });
}

/** An attribute of the page's own, such as `data-main`, that some script names, and so may look for. */
function soughtAttribute({ attributes }: ScriptTag, index: CodeIndex): string | undefined {
  const isWritten = (text: string): boolean => {
    const [rarest = ""] = (text.match(/[\w$]+/g) ?? []).sort((a, b) => b.length - a.length);
    for (const { inclusion, node } of index.mentionsOf(rarest)) {
      if (inclusion.file.text.slice(node.start, node.end).toLowerCase().includes(text.toLowerCase())) return true;
    }
    return false;
  };
  for (const [name, { value }] of attributes) {
    if (LOADING_ATTRIBUTE.test(name)) continue;
    const inDataset = name.replace(/^data-/, "").replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const spellings = name === "id" || name === "class" ? value.split(/\s+/) : [name, inDataset];
    if (spellings.some(isWritten)) return name;
  }
  return undefined;
}

function whyTagMatters(tag: ScriptTag, page: Page): string | undefined {
  const has = (name: string): boolean => tag.attributes.has(name);
  if (tag.inSvg) return "stands inside an <svg>";
  if (page.base === undefined) return "is in a page whose <base> is on another host";
  if (tag.path && attributeOf(tag, "integrity"))
    return "has an integrity attribute, which holds only for the file as it is";
  if (tag.path && (has("onload") || has("onerror"))) return "has a handler of its own";
  if (!has("nonce") && !(isAllowed(page, "'self'") && (tag.path || isAllowed(page, "'unsafe-inline'")))) {
    return "is treated otherwise than a module would be by the page's Content-Security-Policy";
  }
  return undefined;
}

/** A module is always read as UTF-8. Comments do not count, as nothing shows them. */
function whyEncodingMatters(inclusion: Inclusion, tag: ScriptTag, page: Page): string | undefined {
  if (encodingFor(tag, page) !== undefined) return undefined;
  for (const [place] of placesMatching(inclusion, /[^\0-\x7f]+/g)) {
    const data = page.host.readFile(inclusion.file.path);
    if (typeof data === "object" && markedEncoding(data)) return undefined;
    return `has text that is not ASCII (${nameOfPlace(place)}), and the page has no <meta charset> to say how that is read`;
  }
  return undefined;
}

/** `import()` starts from its script's address, and the compiler can correct only a path that is written out. */
function whyAddressMatters(inclusion: Inclusion, page: Page): string | undefined {
  if (folderOf(inclusion.file.path) === folderOf(page.file.path)) return undefined;
  for (const { index } of codeOf(inclusion).matchAll(/\bimport\s*\(/g)) {
    const place = placeAt(inclusion, inclusion.tree.start + index);
    if (place?.node.type === "ImportExpression" && place.node.source.type !== "Literal") {
      return `imports from an address that it computes (${nameOfPlace(place)})`;
    }
  }
  return undefined;
}

/** The scripts that need their own tag because of what the tag or the page says. */
export function tagNeeds(page: Page, index: CodeIndex, tags: Map<Script, ScriptTag>, dialect: Set<Script>): Need[] {
  const needs: Need[] = [];
  for (const tag of tags.values()) {
    const why = whyTagMatters(tag, page);
    if (why) needs.push({ of: "tag", tag, why });
    const sought = soughtAttribute(tag, index);
    if (sought) needs.push({ of: "element", tag, why: `has the attribute ${sought}, which a script may look for` });
  }
  for (const inclusion of index.inclusions) {
    const tag = tags.get(inclusion.script);
    // No browser has read the dialect before, and a compiled script stands in a new place whatever its tag is.
    if (!tag || dialect.has(inclusion.script)) continue;
    const why = whyEncodingMatters(inclusion, tag, page) ?? whyAddressMatters(inclusion, page);
    if (why) needs.push({ of: "tag", tag, why });
  }
  return needs;
}

/** All that may run while the page is still being parsed, and so before a module does. */
export function barriers(page: Page, index: CodeIndex): Barrier[] {
  const found: Barrier[] = [];
  for (const { kind, timing, range } of page.tags) {
    if (timing === "defer" || kind === "classic" || kind === "nomodule") continue;
    const what = kind === "module" ? "async module" : "script from another host";
    found.push({ range, why: `this ${what} may need what has run before it` });
  }
  const isInScripts = (word: string): boolean => !index.mentionsOf(word).next().done;
  for (const { element, attribute, range, code, supplied, inTemplate } of page.handlers) {
    if (inTemplate || element === "body" || element === "frameset" || !EARLY_EVENT.test(attribute)) continue;
    if (freeWordsIn(code).some((word) => !supplied.includes(word) && isInScripts(word))) {
      found.push({ range, why: `this ${attribute} handler can run before the page is parsed` });
    }
  }
  const frames = page.links.filter(({ element }) => element === "iframe" || element === "frame");
  for (const range of [...frames.map((frame) => frame.range), ...page.inlineFrames]) {
    found.push({ range, why: "the page in this frame can call its parent before that is parsed" });
  }
  return found;
}

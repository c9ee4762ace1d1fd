import type { SourceMap } from "@gtkds/codegen";

/** A relative path as a URL: in one, `#`, `?`, `%`, `\` and an early `:` have meanings of their own. */
export function pathAsUrl(path: string): string {
  return path.replace(/[%#?\\:\p{Cc}]|^ | $/gu, encodeURIComponent);
}

/** The last line of a module whose map is in a file beside it. */
export function linkedMapComment(name: string): string {
  return `//# sourceMappingURL=${encodeURIComponent(name).replace(/['()*!]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}\n`;
}

function toBase64(text: string): string {
  if (globalThis.Buffer) return Buffer.from(text).toString("base64");
  return btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
}

/** The last line of a module that holds its own map. The map's sources must be URLs already. */
export function inlineMapComment(map: SourceMap): string {
  return `//# sourceMappingURL=data:application/json;charset=utf-8;base64,${toBase64(JSON.stringify(map))}\n`;
}

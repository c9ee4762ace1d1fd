import { decodeBytes, encodingNamed, markedEncoding } from "@gtkds/core-parser";

/** The encoding that a `<meta>` names. Text in which it could be read is not UTF-16, whatever it says. */
export function metaEncoding(attribute: (name: string) => string | undefined): string | undefined {
  const isContentType = attribute("http-equiv")?.toLowerCase() === "content-type";
  const inContent = isContentType ? /charset\s*=\s*["']?([^\s"';]+)/i.exec(attribute("content") ?? "")?.[1] : undefined;
  const encoding = encodingNamed(attribute("charset") ?? inContent ?? "");
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding;
}

/**
 * A script's text as a browser reads it: a byte-order mark decides, and then the encoding that its tag or its page
 * names. With neither, the bytes are left to the compiler, which warns if it has to guess.
 */
export function decodeScript(bytes: Uint8Array, named: string | undefined): Uint8Array | string {
  return named === undefined || markedEncoding(bytes) ? bytes : decodeBytes(bytes, named);
}

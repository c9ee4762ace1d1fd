export type Decoded =
  | { kind: "text"; text: string }
  /** Not UTF-8, with no encoding named: read as Windows-1252. */
  | { kind: "guessed"; text: string }
  | { kind: "binary" }
  | { kind: "invalid"; encoding: string };

/** The characters of Windows-1252 from 0x80 to 0x9f, which Node 20's TextDecoder reads as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The standard name of an encoding, or `undefined` if it is unknown. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** The encoding that a byte-order mark names. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return undefined;
}

/** Unless `fatal` is set, a byte that does not fit the encoding becomes U+FFFD, as it does in a browser. */
export function decodeBytes(bytes: Uint8Array, encoding: string, { fatal = false } = {}): string {
  const text = new TextDecoder(encoding, { fatal }).decode(bytes);
  if (encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

export function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decodeBytes(bytes, encoding, { fatal: true });
  } catch {
    return undefined;
  }
}

function decodeAs(bytes: Uint8Array, encoding: string, kind: "text" | "guessed"): Decoded {
  const text = tryDecode(bytes, encoding);
  return text === undefined ? { kind: "invalid", encoding } : { kind, text };
}

/** A byte-order mark decides; then valid UTF-8; then the encoding that the user named; then Windows-1252. */
export function decode(bytes: Uint8Array, label: string | undefined): Decoded {
  const marked = markedEncoding(bytes);
  if (marked) return decodeAs(bytes, marked, "text");
  const named = label === undefined ? undefined : encodingNamed(label);
  const hasNul = bytes.includes(0);
  // UTF-16 text in Latin letters is valid UTF-8 too.
  if (hasNul && named?.startsWith("utf-16")) return decodeAs(bytes, named, "text");
  const text = tryDecode(bytes, "utf-8");
  if (text !== undefined) return { kind: "text", text };
  if (hasNul) return { kind: "binary" };
  return named ? decodeAs(bytes, named, "text") : decodeAs(bytes, "windows-1252", "guessed");
}

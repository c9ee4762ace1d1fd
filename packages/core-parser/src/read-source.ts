import { decode } from "./decode.ts";
import type { Problem } from "./diagnostic.ts";
import type { Host } from "./host.ts";
import { LIMITS } from "./limits.ts";

export type Read = { content: string; guessed: boolean } | { problem: Problem };

const NOT_A_FILE = { folder: "it is a folder", special: "it is a pipe, a socket or a device, not a regular file" };

export function decodeSource(data: Uint8Array | string, name: string, encoding: string | undefined): Read {
  if (data.length > LIMITS.fileBytes) return { problem: { code: "file-too-large", details: [name] } };
  if (typeof data === "string") return { content: data, guessed: false };
  const decoded = decode(data, encoding);
  if (decoded.kind === "binary") return { problem: { code: "file-binary", details: [name] } };
  if (decoded.kind === "invalid") return { problem: { code: "encoding-invalid", details: [name, decoded.encoding] } };
  return { content: decoded.text, guessed: decoded.kind === "guessed" };
}

/** Reads one file. Its kind and size are checked first, as reading a pipe or a device may never end. */
export function readData(host: Host, path: string, name: string): { data: Uint8Array | string } | { problem: Problem } {
  try {
    const { kind, size } = host.stat?.(path) ?? { kind: "file", size: 0 };
    if (kind !== "file") return { problem: { code: "file-unreadable", details: [name, NOT_A_FILE[kind]] } };
    if (size > LIMITS.fileBytes) return { problem: { code: "file-too-large", details: [name] } };
    const data = host.readFile(path);
    return data === undefined ? { problem: { code: "file-not-found", details: [name] } } : { data };
  } catch (error) {
    return {
      problem: { code: "file-unreadable", details: [name, error instanceof Error ? error.message : String(error)] },
    };
  }
}

/** Reads and decodes one file. */
export function readSource(host: Host, path: string, name: string, encoding: string | undefined): Read {
  const read = readData(host, path, name);
  return "problem" in read ? read : decodeSource(read.data, name, encoding);
}

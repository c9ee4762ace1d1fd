import { append, bare, hasOwn, NativeProxy, toText } from "../intrinsics.ts";
import { fileSystemFor, nodeModule, nodeProcess } from "../platform.ts";
import { whenReady } from "./streams.ts";

const LINE_FEED = 10;
const CHUNK_BYTES = 65536;

/** Read from standard input, and not yet returned. */
let unread: Buffer | undefined;

export function readln(): string {
  const fs = fileSystemFor("readln");
  const { Buffer } = nodeModule("buffer");
  let bytes: Buffer = unread ?? Buffer.alloc(0);
  let end = bytes.indexOf(LINE_FEED);
  while (end < 0) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const count = whenReady(() => fs.readSync(0, chunk));
    const searched = bytes.length;
    bytes = Buffer.concat([bytes, chunk], searched + count);
    end = count === 0 ? searched : bytes.indexOf(LINE_FEED, searched);
  }
  unread = bytes.subarray(end + 1);
  return bytes.toString("utf8", 0, bytes[end - 1] === 13 ? end - 1 : end);
}

export function getenv(name: unknown): string | null {
  fileSystemFor("getenv");
  const { env } = nodeProcess as NodeJS.Process;
  const key = toText(name);
  return hasOwn(env, key) ? (env[key] as string) : null;
}

/** The words after the script's name. Outside Node: a value that throws when it is used. */
export function commandLine(): string[] {
  const words: string[] = [];
  if (!nodeModule("fs")) return new NativeProxy(words, bare({ get: () => fileSystemFor("top-level 'arguments'") }));
  const { argv } = nodeProcess as NodeJS.Process;
  for (let i = 2; i < argv.length; i++) append(words, argv[i]);
  return words;
}

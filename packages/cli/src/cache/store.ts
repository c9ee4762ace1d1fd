import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { statOf } from "../build/real-paths.ts";
import { LARGEST_ENTRY, readOwnFile } from "./folder.ts";

const CHECKSUM_BYTES = 32;
/** An entry goes in one of 16 folders by its key, so that keeping to the limit means listing only those that grew. */
const FOLDER_LIMIT = LARGEST_ENTRY;
/** Each entry counts as at least this much, which bounds their number too. */
const SMALLEST_ENTRY = 8 << 10;

export function digestOf(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

function checksumOf(key: string, parts: Uint8Array[]): Buffer {
  const hash = createHash("sha256").update(key);
  for (const part of parts) hash.update(part);
  return hash.digest();
}

/**
 * Bytes by key, on disk. An entry starts with a checksum of its key and content, so one that is damaged, half-written
 * by another build, or copied to the wrong name is just a miss. That is why there are no locks. No failure of the disk
 * is reported, as a build can do without the cache.
 */
export class CacheStore {
  readonly #root: string;
  readonly #grown = new Set<string>();

  constructor(root: string) {
    this.#root = root;
  }

  /** `key` is a digest. */
  read(key: string): Buffer | undefined {
    const entry = readOwnFile(join(this.#root, key[0], key));
    const content = entry?.subarray(CHECKSUM_BYTES);
    return entry && content && checksumOf(key, [content]).equals(entry.subarray(0, CHECKSUM_BYTES))
      ? content
      : undefined;
  }

  write(key: string, parts: Uint8Array[]): void {
    if (parts.reduce((size, part) => size + part.length, CHECKSUM_BYTES) > FOLDER_LIMIT) return;
    const folder = join(this.#root, key[0]);
    try {
      if (!this.#grown.has(folder)) mkdirSync(folder, { recursive: true, mode: 0o700 });
      this.#grown.add(folder);
      // Some file systems wait for the disk when a file is replaced, and not when it is new.
      if (statOf(join(folder, key))) rmSync(join(folder, key), { force: true, recursive: true });
      writeFileSync(join(folder, key), Buffer.concat([checksumOf(key, parts), ...parts]), { flag: "wx" });
    } catch {
      // The next build will compile the script again.
    }
  }

  /** Removes the oldest entries wherever `write` has passed the limit. */
  trim(): void {
    for (const folder of this.#grown) {
      try {
        const entries = readdirSync(folder).map((name) => {
          const stats = statOf(join(folder, name));
          return { name, size: Math.max(stats?.size ?? 0, SMALLEST_ENTRY), time: stats?.mtimeMs ?? 0 };
        });
        let room = FOLDER_LIMIT;
        for (const { name, size } of entries.sort((a, b) => b.time - a.time)) {
          room -= size;
          if (room < 0) rmSync(join(folder, name), { force: true, recursive: true });
        }
      } catch {
        // Someone is deleting the cache.
      }
    }
  }
}

import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { systemReason } from "@gtkds/compiler";
import { shownPath, writeFailure } from "../terminal.ts";
import type { OutputFile } from "./output-files.ts";
import { realPathOf, statOf } from "./real-paths.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A file that is copied, and so need not fit into memory. Both paths are absolute. */
export interface Copy {
  path: string;
  from: string;
}

/** An output, and what is at its place now. */
type Placed = (OutputFile | Copy) & { earlier: Stats | undefined };

/** Past this size, to compare a file with its copy takes more memory than it is worth. */
const LARGEST_COMPARED = 2 ** 24;

/** The same for every name of one file: through links, or in another letter case. */
function identityOf(path: string, stats: Stats | undefined): string {
  return stats?.ino ? `${stats.dev}:${stats.ino}` : realPathOf(path);
}

function refuseClashes(outputs: Placed[], inputs: string[]): void {
  const existing = outputs.some(({ earlier }) => earlier) ? inputs : [];
  const reasons = new Map(existing.map((path) => [identityOf(path, statOf(path)), "the build reads it"]));
  for (const { path, earlier } of outputs) {
    const identity = identityOf(path, earlier);
    const reason = earlier?.isDirectory() ? "it is a folder" : reasons.get(identity);
    if (reason) throw writeFailure(shownPath(path), reason);
    reasons.set(identity, "two scripts would be written there");
  }
}

/** Leaving such a file alone saves the disk's time, and that of every tool that watches it. */
function isUpToDate(output: Placed): boolean {
  const { path, earlier } = output;
  const isCopy = "from" in output;
  if (!earlier?.isFile() || (isCopy && earlier.size > LARGEST_COMPARED)) return false;
  if (earlier.size !== (isCopy ? statOf(output.from)?.size : Buffer.byteLength(output.content))) return false;
  try {
    const content = isCopy ? readFileSync(output.from) : output.content;
    return readFileSync(path).equals(typeof content === "string" ? Buffer.from(content) : content);
  } catch {
    return false;
  }
}

function write(output: Placed, path: string): void {
  if ("from" in output) copyFileSync(output.from, path);
  else writeFileSync(path, output.content);
}

/** Node runs a signal's handler only between tasks, so with one in place no signal can stop `work` halfway. */
function uninterrupted(work: () => void): void {
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, passOn);
  };
  const passOn = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, passOn);
  try {
    work();
  } finally {
    // A signal that has come meanwhile is seen in the loop's next turn.
    setImmediate(() => setImmediate(release));
  }
}

/** Writes each file beside its place, and moves them in only once all are whole. Throws a `Failure` if it cannot. */
export function writeAll(outputs: (OutputFile | Copy)[], inputs: string[]): void {
  const placed = outputs.map((output) => ({ ...output, earlier: statOf(output.path) }));
  refuseClashes(placed, inputs);
  const changed = placed.filter((output) => !isUpToDate(output));
  uninterrupted(() => {
    const staged: { temporary: string; target: string }[] = [];
    const newFolders: string[] = [];
    let current = "";
    try {
      for (const output of changed) {
        const { path, earlier } = output;
        current = path;
        if (earlier && !earlier.isFile()) {
          write(output, path);
          continue;
        }
        const target = realPathOf(path);
        const created = earlier ? undefined : mkdirSync(dirname(target), { recursive: true });
        if (created) newFolders.push(created);
        const temporary = join(dirname(target), `.gtkds-${process.pid}-${staged.length}.tmp`);
        staged.push({ temporary, target });
        write(output, temporary);
        if (earlier) chmodSync(temporary, earlier.mode);
      }
      for (const { temporary, target } of staged) {
        current = target;
        renameSync(temporary, target);
      }
    } catch (error) {
      const made = [...staged.map(({ temporary }) => temporary), ...newFolders];
      for (const path of made) if (statOf(path)) rmSync(path, { recursive: true });
      throw writeFailure(shownPath(current), systemReason(error));
    }
  });
}

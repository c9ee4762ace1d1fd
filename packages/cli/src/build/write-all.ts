import { chmodSync, mkdirSync, readFileSync, renameSync, rmSync, type Stats, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { systemReason } from "@gtkds/compiler";
import { shownPath, writeFailure } from "../terminal.ts";
import type { OutputFile } from "./output-files.ts";
import { realPathOf, statOf } from "./real-paths.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** An output, and what is at its place now. */
interface Placed extends OutputFile {
  earlier: Stats | undefined;
}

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
function isUpToDate({ path, content, earlier }: Placed): boolean {
  if (!earlier?.isFile() || earlier.size !== Buffer.byteLength(content)) return false;
  try {
    return readFileSync(path).equals(typeof content === "string" ? Buffer.from(content) : content);
  } catch {
    return false;
  }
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
export function writeAll(outputs: OutputFile[], inputs: string[]): void {
  const placed = outputs.map((output) => ({ ...output, earlier: statOf(output.path) }));
  refuseClashes(placed, inputs);
  const changed = placed.filter((output) => !isUpToDate(output));
  uninterrupted(() => {
    const staged: { temporary: string; target: string }[] = [];
    const newFolders: string[] = [];
    let current = "";
    try {
      for (const { path, content, earlier } of changed) {
        current = path;
        if (earlier && !earlier.isFile()) {
          writeFileSync(path, content);
          continue;
        }
        const target = realPathOf(path);
        const created = earlier ? undefined : mkdirSync(dirname(target), { recursive: true });
        if (created) newFolders.push(created);
        const temporary = join(dirname(target), `.gtkds-${process.pid}-${staged.length}.tmp`);
        staged.push({ temporary, target });
        writeFileSync(temporary, content);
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

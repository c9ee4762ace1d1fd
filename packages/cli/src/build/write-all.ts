import { chmodSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { systemReason } from "@gtkds/compiler";
import { shownPath, writeFailure } from "../terminal.ts";
import type { OutputFile } from "./output-files.ts";
import { isSpecialFile, realPathOf, statOf } from "./real-paths.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The same for every name of one file: through links, or in another letter case. */
function identityOf(path: string): string {
  const stats = statOf(path);
  return stats?.ino ? `${stats.dev}:${stats.ino}` : realPathOf(path);
}

function refuseClashes(outputs: OutputFile[], inputs: string[]): void {
  const existing = outputs.some(({ path }) => statOf(path));
  const reasons = new Map(existing ? inputs.map((path) => [identityOf(path), "the build reads it"]) : []);
  for (const { path } of outputs) {
    const identity = identityOf(path);
    const reason = statOf(path)?.isDirectory() ? "it is a folder" : reasons.get(identity);
    if (reason) throw writeFailure(shownPath(path), reason);
    reasons.set(identity, "two scripts would be written there");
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
  refuseClashes(outputs, inputs);
  uninterrupted(() => {
    const staged: { temporary: string; target: string }[] = [];
    const newFolders: string[] = [];
    let current = "";
    try {
      for (const { path, text } of outputs) {
        current = path;
        if (isSpecialFile(path)) {
          writeFileSync(path, text);
          continue;
        }
        const target = realPathOf(path);
        const created = mkdirSync(dirname(target), { recursive: true });
        if (created) newFolders.push(created);
        const temporary = join(dirname(target), `.gtkds-${process.pid}-${staged.length}.tmp`);
        staged.push({ temporary, target });
        writeFileSync(temporary, text);
        const earlier = statOf(target);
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

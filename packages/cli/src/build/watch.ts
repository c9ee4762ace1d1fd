import { unlocatedDiagnostic } from "@gtkds/compiler";
import { counted, report, statusFor, tell } from "../terminal.ts";
import type { Round } from "./build.ts";
import { ANY_SCRIPT, PathWatcher } from "./path-watcher.ts";
import { linkTargetsOf, realPathOf, statOf } from "./real-paths.ts";

/** An editor's save is several changes in a row. */
const SETTLE_MS = 10;
/** The clock that stamps files may be a tick behind ours. */
const CLOCK_TICK_MS = 10;

const watchedFor = (missing: string): string => (missing.endsWith("/") ? missing + ANY_SCRIPT : missing);

/** Whether one of the `unseen` paths is no longer as the round found it, which began at `start`. */
function isOutdated({ diagnostics, files, missing }: Round, unseen: Set<string>, start: number): boolean {
  // A round that failed may list a file that it could not find.
  const goneCounts = statusFor(diagnostics) === 0;
  const hasChanged = (path: string): boolean => {
    const stats = statOf(path);
    return stats ? stats.ctimeMs >= start - CLOCK_TICK_MS && !stats.isDirectory() : goneCounts;
  };
  const hasAppeared = (path: string): boolean | undefined =>
    path.endsWith("/") ? (statOf(path)?.mtimeMs ?? 0) >= start - CLOCK_TICK_MS : statOf(path)?.isFile();
  return (
    files.some((path) => unseen.has(path) && hasChanged(path)) ||
    missing.some((path) => unseen.has(watchedFor(path)) && hasAppeared(path))
  );
}

/** Builds now, and again after each change, until the process is ended. */
export async function watch(buildOnce: () => Promise<Round>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  let building = Promise.resolve();
  let hasWarned = false;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      building = building.then(buildAndFollow);
    }, SETTLE_MS);
  };
  const watcher = new PathWatcher(schedule, ({ code, message }) => {
    // A folder that we may pass through and not list, as `/home` often is, is polled without a word.
    if (hasWarned || code === "EACCES" || code === "EPERM") return;
    hasWarned = true;
    const why = code === "ENOSPC" || code === "EMFILE" ? "the system has no file watchers left" : (code ?? message);
    report([unlocatedDiagnostic("<watch>", { code: "watch-polling", details: [why] })]);
  });
  const buildAndFollow = async (): Promise<void> => {
    const start = Date.now();
    const round = await buildOnce();
    const time = Date.now() - start;
    const { diagnostics, files, missing } = round;
    const isBuilt = statusFor(diagnostics) === 0;
    // What could not be found may be a link whose target is yet to come.
    const awaited = isBuilt ? [] : [...files, ...missing].flatMap(linkTargetsOf);
    const unseen = watcher.follow([...files, ...files.map(realPathOf), ...missing.map(watchedFor), ...awaited]);
    report(diagnostics);
    tell(`${isBuilt ? `built in ${time} ms` : "the build failed"}; watching ${counted(new Set(files).size, "file")}`);
    if (isOutdated(round, unseen, start)) schedule();
  };
  building = buildAndFollow();
  await building;
}

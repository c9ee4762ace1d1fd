import { readSync, statSync } from "node:fs";
import {
  configure,
  Diagnostics,
  type Job,
  LIMITS,
  type Options,
  systemReason,
  unlocatedDiagnostic,
} from "@gtkds/compiler";
import { whenReady } from "@gtkds/runtime";
import type { Invocation } from "./arguments/parse.ts";
import { Failure, report } from "./terminal.ts";

export const STANDARD_INPUT = "<stdin>";
const CHUNK_BYTES = 1 << 16;

/** Stops just past the limit, as the input may have no end. */
function readStandardInput(): Uint8Array {
  const chunks: Uint8Array[] = [];
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (let size = 0, count = 1; count > 0 && size <= LIMITS.fileBytes; size += count) {
      count = whenReady(() => readSync(0, chunk));
      chunks.push(Buffer.from(chunk.subarray(0, count)));
    }
  } catch (error) {
    const details = [STANDARD_INPUT, systemReason(error)];
    throw new Failure(unlocatedDiagnostic(STANDARD_INPUT, { code: "file-unreadable", details }));
  }
  return Buffer.concat(chunks);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** `.ds` may be left off. */
export function scriptPath(word: string): string {
  return !isFile(word) && isFile(`${word}.ds`) ? `${word}.ds` : word;
}

/** The job for a script that the command line names. */
export function jobFor(word: string, options: Options): Job {
  return word === "-"
    ? { path: STANDARD_INPUT, source: readStandardInput(), options }
    : { path: scriptPath(word), options };
}

/** The job for scripts that are one program, as a row of tags is. The first one's configuration holds for all. */
export function rowJobFor({ words, options, misuse }: Pick<Invocation, "words" | "options" | "misuse">): Job {
  if (words.length === 1) return jobFor(words[0], options);
  const page = words.find(isPage);
  if (page) throw misuse("a page is a program by itself, and cannot be in a row of scripts", page);
  if (words.indexOf("-") !== words.lastIndexOf("-")) throw misuse("standard input can be read only once", "-");
  const scripts = words.map((word) => jobFor(word, options)).map(({ path, source }) => ({ path, source }));
  return { path: scripts[0].path, scripts, options };
}

/** For a command that does not go through `compileScript`. */
export function configured(given: Job): Job {
  const { job, config } = configure(given);
  if (!job) throw new Failure(...config.diagnostics);
  report(config.diagnostics);
  return job;
}

export function isPage(word: string): boolean {
  return /\.html?$/i.test(word);
}

/** The program that the words name, to be looked at and not built, and the globals that a page has besides. */
export async function programFor(
  named: Parameters<typeof rowJobFor>[0],
  { handlers, sites }: { handlers: boolean; sites?: string[] },
): Promise<{ job: Job; globals: string[] }> {
  const job = configured(rowJobFor(named));
  if (!isPage(job.path)) return { job, globals: [] };
  // Not destructured: Rollup then misses these calls, and fixes each parameter at the value that other callers give.
  const pages = await import("@gtkds/page");
  const diagnostics = new Diagnostics();
  const page = pages.readPage({ ...job, sites }, diagnostics);
  if (!page) throw new Failure(...diagnostics.list);
  return { job: pages.rowJob(page, job, { handlers }), globals: pages.globalsOf(page) };
}

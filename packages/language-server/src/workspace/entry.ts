import { type Job, readConfig } from "@gtkds/compiler";
import { type Diagnostic, Diagnostics, type FileCache, type Host, nameOf } from "@gtkds/core-parser";
import { type Page, readPage, rowJob } from "@gtkds/page";

/** How to compile the program that starts at one file. */
export interface Entry {
  path: string;
  /** Missing if there is no program to compile. */
  job?: Job;
  page?: Page;
  /** What is wrong before any script is read. After an error, `job` has the default options. */
  diagnostics: Diagnostic[];
}

export const isConfig = (path: string): boolean => nameOf(path) === "gtkds.config.json";
export const isPage = (path: string): boolean => /\.html?$/i.test(path);

/** Does for a file what the command does before it checks one. */
export function openEntry(path: string, host: Host, cache: FileCache): Entry {
  const config = readConfig(path, undefined, host);
  const job: Job = { path, options: config.options, host, cache };
  if (!isPage(path)) return { path, job: isConfig(path) ? undefined : job, diagnostics: config.diagnostics };
  const diagnostics = new Diagnostics();
  const page = readPage(job, diagnostics);
  const row = page && rowJob(page, job, { handlers: true });
  return { path, job: row, page, diagnostics: [...config.diagnostics, ...diagnostics.list] };
}

import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { configure, defaultHost, type Host, toHostPath } from "@gtkds/compiler";
import { version } from "../../../../package.json";
import { isSpecialFile, realPathOf, statOf } from "../build/real-paths.ts";
import { type Built, entryPaths, type Task } from "../build/task.ts";
import { LARGEST_ENTRY } from "./folder.ts";
import { Answers, type Observation, observe } from "./observed-host.ts";
import { CacheStore, digestOf } from "./store.ts";

/** An entry is this as one line of JSON, and then the bytes of each output. */
interface Header extends Omit<Built, "outputs"> {
  observations: Observation[];
  outputs: { path: string; size: number }[];
}

/** Two installs from git have one version, so the time when this one was made tells them apart. */
function compilerIdentity(): string {
  return `${version} ${statOf(fileURLToPath(import.meta.url))?.ctimeMs} ${process.version}`;
}

/** Keeps what building a script gave, for as long as its options and every file that it asked about are the same. */
export class ScriptCache {
  readonly #store: CacheStore;
  readonly #host = defaultHost();
  readonly #answers = new Answers(this.#host);
  readonly #identity = [compilerIdentity(), process.cwd()];

  constructor(folder: string) {
    this.#store = new CacheStore(folder);
  }

  /** Nothing for a task that is not to be kept. What its scripts include is not known yet, so `find` checks that. */
  keyFor({ job, target }: Task): string | undefined {
    if (job.source !== undefined || isSpecialFile(target)) return undefined;
    const { job: configured, config } = configure(job);
    // Node finds what a CommonJS file requires, where the host cannot see it.
    if (!configured || configured.options.lang === "commonjs") return undefined;
    const contents = entryPaths(job).map((path) => this.#digestOfFile(path));
    return digestOf(
      JSON.stringify([this.#identity, contents, configured, config, target, realPathOf(dirname(target))]),
    );
  }

  #digestOfFile(path: string): string | undefined {
    const stats = statOf(path);
    return stats?.isFile() && stats.size <= LARGEST_ENTRY ? this.#answers.to("readFile", toHostPath(path)) : undefined;
  }

  find(key: string): Built | undefined {
    const entry = this.#store.read(key);
    if (!entry) return undefined;
    let at = entry.indexOf("\n") + 1;
    const { observations, outputs, ...rest }: Header = JSON.parse(entry.toString("utf8", 0, at));
    if (!this.#answers.agreeWith(observations)) return undefined;
    const files = outputs.map(({ path, size }) => {
      at += size;
      return { path, content: entry.subarray(at - size, at) };
    });
    return { ...rest, outputs: files };
  }

  /** Runs `build` with a host that notes what it is asked, and keeps the result if it has outputs. */
  keep(key: string, build: (host: Host) => Built): Built {
    const { host, observations } = observe(this.#host);
    const built = build(host);
    if (built.outputs.length === 0) return built;
    const outputs = built.outputs.map(({ path, content }) => ({ path, size: content.length }));
    const header: Header = { ...built, observations, outputs };
    this.#store.write(key, [
      Buffer.from(`${JSON.stringify(header)}\n`),
      ...built.outputs.map(({ content }) => content),
    ]);
    return built;
  }

  close(): void {
    this.#store.trim();
  }
}

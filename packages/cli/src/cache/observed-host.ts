import type { Host } from "@gtkds/compiler";
import { digestOf } from "./store.ts";

type Question = "readFile" | "stat" | "realPath" | "list";

/** What the compiler asked about a path, and a short form of the answer. */
export type Observation = [question: Question, path: string, answer: string];

function summary(question: Question, answer: unknown): string {
  if (answer === undefined) return "";
  return question === "readFile" ? digestOf(answer as string | Uint8Array) : JSON.stringify(answer);
}

/**
 * The compiler learns about files only through its host. So a build whose every answer is still the same has the same
 * result, even where that depends on a file that is missing, a link, or the names in a folder.
 */
export function observe(host: Host): { host: Host; observations: Observation[] } {
  const observations: Observation[] = [];
  const watched =
    <Answer>(question: Question) =>
    (path: string): Answer => {
      // It stays so if the host throws, and then never holds.
      const observation: Observation = [question, path, "failed"];
      observations.push(observation);
      const answer = host[question]?.(path);
      observation[2] = summary(question, answer);
      return answer as Answer;
    };
  return {
    observations,
    host: {
      cwd: host.cwd,
      readFile: watched("readFile"),
      stat: watched("stat"),
      realPath: watched("realPath"),
      list: watched("list"),
    },
  };
}

/** The file system as one build finds it. Scripts share files, so each question is asked once. */
export class Answers {
  readonly #host: Host;
  readonly #known = new Map<string, string | undefined>();

  constructor(host: Host) {
    this.#host = host;
  }

  /** Nothing if the host throws. */
  to(question: Question, path: string): string | undefined {
    const key = question + path;
    if (!this.#known.has(key)) {
      try {
        this.#known.set(key, summary(question, this.#host[question]?.(path)));
      } catch {
        this.#known.set(key, undefined);
      }
    }
    return this.#known.get(key);
  }

  /** They are asked in their first order, so a file is read only once it is known to be the plain file that it was. */
  agreeWith(observations: Observation[]): boolean {
    return observations.every(([question, path, answer]) => this.to(question, path) === answer);
  }
}

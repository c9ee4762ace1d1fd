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

/** They are asked in their first order, so a file is read only once it is known to be the plain file that it was. */
export function stillHold(observations: Observation[], host: Host): boolean {
  try {
    return observations.every(([question, path, answer]) => summary(question, host[question]?.(path)) === answer);
  } catch {
    return false;
  }
}

import type { Runnable } from "../compile/runnable.ts";
import { Counterparts } from "../editor/counterparts.ts";
import type { Lines } from "../lines.ts";
import { insideFrame, insideWorker, type Report } from "./inside.ts";

/** How long the code may work without a pause, and how long its timers may go on. */
const BUSY_SECONDS = 3;
const LIFE_SECONDS = 30;
const MOST_LINES = 2000;
const MODULE_URL = "playground-module.mjs";
/** The code can reach no server. A worker from a blob keeps its maker's policy. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' data:; worker-src blob:";

/** `main.ds:3:1: ` for the innermost frame of a stack that is in a script. */
function placeIn(stack: string, { map }: Runnable): string {
  if (!map) return "";
  const counterparts = new Counterparts(map);
  for (const [, line, column] of stack.matchAll(new RegExp(`${MODULE_URL}:(\\d+):(\\d+)`, "g"))) {
    const place =
      Number(line) > 0 && counterparts.inSource({ line: Number(line), column: Math.max(0, Number(column) - 1) });
    if (place) return `${place.file}:${place.line}:${place.column + 1}: error: `;
  }
  return "";
}

/** Runs a module in a frame that has an origin of its own, and so nothing of the page's. Returns what stops it. */
export function runInSandbox(runnable: Runnable, output: Lines): () => void {
  const frame = Object.assign(document.createElement("iframe"), { hidden: true });
  frame.sandbox.add("allow-scripts");
  frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><script>(${insideFrame})()</script>`;
  const { port1, port2 } = new MessageChannel();
  let hasFinished = false;
  let watchdog: number | undefined;
  const stop = (why?: string): void => {
    if (why) output.add(why, "error");
    clearTimeout(watchdog);
    clearTimeout(lifetime);
    port1.close();
    frame.remove();
  };
  const lifetime = setTimeout(
    () => stop(hasFinished ? undefined : `Stopped after ${LIFE_SECONDS} seconds.`),
    LIFE_SECONDS * 1000,
  );
  port1.onmessage = ({ data: report }: MessageEvent<Report>) => {
    if (report.kind === "line") output.add(placeIn(String(report.stack), runnable) + report.text, report.tone);
    else if (report.kind === "finished") {
      hasFinished = true;
      output.add("Finished.", "note");
    } else {
      clearTimeout(watchdog);
      const why = `Stopped: it was busy for ${BUSY_SECONDS} seconds, as in a loop with no end.`;
      watchdog = window.setTimeout(() => stop(why), BUSY_SECONDS * 1000);
    }
  };
  const worker = `(${insideWorker})((url) => import(url), ${MOST_LINES})`;
  const code = `${runnable.code}\n//# sourceURL=${MODULE_URL}`.toWellFormed();
  frame.addEventListener("load", () => frame.contentWindow?.postMessage({ worker, code }, "*", [port2]), {
    once: true,
  });
  document.body.append(frame);
  return () => stop();
}

// The two functions here run in the sandbox, from their text. So they can use nothing else of this page.

import type { Tone } from "../lines.ts";

/** What the sandbox tells the page. */
export type Report =
  { kind: "alive" } | { kind: "finished" } | { kind: "line"; tone: Tone; text: string; stack?: string };

/** Runs in the frame. The code gets a thread, which ends with the frame however busy it is. */
export function insideFrame(): void {
  addEventListener("message", ({ data, ports }: MessageEvent<{ worker: string; code: string }>) => {
    new Worker(URL.createObjectURL(new Blob([data.worker]))).postMessage(data.code, [...ports]);
  });
}

/** Runs in that thread. `load` is `import()`, which a bundler would rewrite if it stood here. */
export function insideWorker(load: (url: string) => Promise<unknown>, mostLines: number): void {
  const shown = (value: unknown): string => {
    try {
      const isData = Array.isArray(value) || Object.getPrototypeOf(value ?? 0) === Object.prototype;
      return isData ? JSON.stringify(value) : String(value);
    } catch {
      return Object.prototype.toString.call(value);
    }
  };
  const start = async ({ data: code, ports: [port] }: MessageEvent<string>): Promise<void> => {
    const send: (report: Report) => void = port.postMessage.bind(port);
    let lines = 0;
    const say = (tone: Tone, text: string, stack?: string): void => {
      if (++lines <= mostLines) send({ kind: "line", tone, text: text.slice(0, 10_000), stack });
      else if (lines === mostLines + 1)
        send({ kind: "line", tone: "note", text: "The rest of the output is left out." });
    };
    const fail = (thrown: unknown): void =>
      thrown instanceof Error
        ? say("error", shown(thrown), thrown.stack)
        : say("error", `uncaught exception: ${shown(thrown)}`);
    const tones = { log: "plain", info: "plain", debug: "plain", warn: "warning", error: "error" } as const;
    for (const [method, tone] of Object.entries(tones))
      console[method as keyof typeof tones] = (...values) => say(tone, values.map(shown).join(" "));
    // A flood of these would reach the frame, which may share the page's thread.
    globalThis.postMessage = () => {};
    addEventListener("error", (event) => {
      event.preventDefault();
      fail(event.error);
    });
    addEventListener("unhandledrejection", (event) => {
      event.preventDefault();
      fail(event.reason);
    });
    setInterval(() => send({ kind: "alive" }), 200);
    send({ kind: "alive" });
    await load(`data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`).catch(fail);
    // A `print` with no line end is shown from a timer.
    setTimeout(() => send({ kind: "finished" }));
  };
  addEventListener("message", start, { once: true });
}

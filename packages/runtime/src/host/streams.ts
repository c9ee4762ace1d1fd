import { builtIn } from "../intrinsics.ts";
import { nodeModule, nodeProcess } from "../platform.ts";

const wait: typeof Atomics.wait = /* @__PURE__ */ builtIn("Atomics", "wait");
const Int32: Int32ArrayConstructor = /* @__PURE__ */ builtIn("Int32Array");
const SharedBuffer: SharedArrayBufferConstructor = /* @__PURE__ */ builtIn("SharedArrayBuffer");

/** Retries a read or a write on a descriptor that is not ready, as a non-blocking pipe or terminal may not be. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has gone, or the input has ended.
      if (code === "EPIPE") nodeProcess?.exit();
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      wait(new Int32(new SharedBuffer(4)), 0, 0, 1);
    }
  }
}

/** Writes at once, so that nothing is lost at exit. Returns false if this is not Node. */
export function writeTo(descriptor: number, text: string): boolean {
  const fs = nodeModule("fs");
  if (!fs) return false;
  const bytes = nodeModule("buffer").Buffer.from(text);
  for (let done = 0; done < bytes.length; ) done += whenReady(() => fs.writeSync(descriptor, bytes, done));
  return true;
}

import { minify } from "terser";

/** A short command spends most of its time reading the package. Our own code stays readable, for stack traces. */
export function quickToLoad() {
  return {
    name: "quick-to-load",
    // One module at a time, so that each library stays in the chunk of the code that needs it.
    async transform(source, id) {
      if (!id.includes("node_modules") || id.startsWith("\0")) return null;
      const { code } = await minify(source, { module: true, compress: false, format: { preserve_annotations: true } });
      return { code, map: null };
    },
    // Node decodes ASCII several times faster, and V8 keeps it in half the memory.
    renderChunk: (code) =>
      code.replace(/[\x80-\uffff]/g, (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, "0")}`),
  };
}

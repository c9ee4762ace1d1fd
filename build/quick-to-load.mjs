import { minify } from "terser";

const SELDOM_USED = /comment-parser|jsdoc-type|eslint-scope|esrecurse|estraverse|remapping/;

/** The libraries that every compile loads. Those that only `--dts` or Jest needs stay with the code that imports them. */
const isLibrary = (id) => /node_modules|^\0.*commonjs/.test(id) && !SELDOM_USED.test(id);

/** `gtkds run` spends most of its start-up reading the package. Our own code stays readable, for stack traces. */
export function quickToLoad() {
  return {
    name: "quick-to-load",
    outputOptions: (options) => ({ ...options, manualChunks: (id) => (isLibrary(id) ? "libraries" : undefined) }),
    async renderChunk(code, { name }) {
      const short = name === "libraries" ? (await minify(code, { module: true, compress: false })).code : code;
      // Node decodes ASCII several times faster, and V8 keeps it in half the memory.
      return short.replace(/[\x80-\uffff]/g, (wide) => `\\u${wide.charCodeAt(0).toString(16).padStart(4, "0")}`);
    },
  };
}

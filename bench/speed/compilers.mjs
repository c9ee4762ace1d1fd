import { require } from "../tools.mjs";

async function ours(options) {
  const { compile } = await import("../../dist/index.js");
  return (source) => {
    const { code, map } = compile(source, { filename: "a.js", ...options });
    // The peers hand over finished text, so ours must be laid out in memory too.
    return [Buffer.byteLength(code), JSON.stringify(map)];
  };
}

/** Each loads a compiler, and returns a function that compiles a script with a source map. */
export const COMPILERS = {
  "gtkds, warnings off": () => ours({ warnings: "off" }),
  "gtkds, warnings on": () => ours({}),
  "gtkds, lang js": () => ours({ lang: "js" }),
  esbuild: () => (source) => require("esbuild").transformSync(source, { sourcemap: true, logLevel: "silent" }),
  swc: () => (source) =>
    require("@swc/core").transformSync(source, { sourceMaps: true, isModule: false, jsc: { target: "esnext" } }),
  oxc: () => (source) =>
    require("oxc-transform").transformSync("a.js", source, { sourcemap: true, sourceType: "script" }),
  Babel: () => (source) =>
    require("@babel/core").transformSync(source, {
      sourceMaps: true,
      sourceType: "script",
      compact: false,
      configFile: false,
    }),
};

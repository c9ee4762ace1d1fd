/** Adds a CommonJS form of an entry point, for which `require` gives the default export itself. */
export function requirable(name) {
  const files = {
    [`${name}.cjs`]: `module.exports = require("./${name}.js").default;\n`,
    [`${name}.d.cts`]: `declare const gtkds: typeof import("./${name}.js", { with: { "resolution-mode": "import" } }).default;\nexport = gtkds;\n`,
  };
  return {
    name: "requirable",
    generateBundle() {
      for (const [fileName, source] of Object.entries(files)) this.emitFile({ type: "asset", fileName, source });
    },
  };
}

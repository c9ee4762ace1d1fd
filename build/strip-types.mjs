import ts from "typescript";

/** By path and text, as the package is several builds of the same files. */
const compiled = new Map();

/** Compiles each TypeScript file by itself. `npm run typecheck` checks the types. */
export function stripTypes() {
  const compilerOptions = { target: "es2022", module: "preserve", verbatimModuleSyntax: true };
  return {
    name: "strip-types",
    transform(source, fileName) {
      if (!fileName.endsWith(".ts")) return null;
      const key = `${fileName}\n${source}`;
      if (!compiled.has(key)) compiled.set(key, ts.transpileModule(source, { fileName, compilerOptions }).outputText);
      return { code: compiled.get(key), map: null };
    },
  };
}

import ts from "typescript";

/** Compiles each TypeScript file by itself. `npm run typecheck` checks the types. */
export function stripTypes() {
  const compilerOptions = { target: "es2022", module: "preserve", verbatimModuleSyntax: true };
  return {
    name: "strip-types",
    transform(source, fileName) {
      if (!fileName.endsWith(".ts")) return null;
      return { code: ts.transpileModule(source, { fileName, compilerOptions }).outputText, map: null };
    },
  };
}

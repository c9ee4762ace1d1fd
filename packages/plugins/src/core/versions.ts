import { CompileError, unlocatedDiagnostic } from "@gtkds/compiler";

/** The oldest release of each tool that has all the hooks which its adapter needs. For Jest, see `jest.js` in the root. */
const OLDEST = { Vite: "5", esbuild: "0.18", webpack: "5", Rspack: "1" };

type Tool = keyof typeof OLDEST;

/** For a tool that is too old. Some do not tell their version, and are known by what they lack. */
export function tooOld(tool: Tool, found = "an older one"): CompileError {
  const details = [tool, OLDEST[tool], found];
  return new CompileError([unlocatedDiagnostic("<options>", { code: "tool-version", details })]);
}

export function requireVersion(tool: Tool, found: string | undefined): void {
  if (!found || found.localeCompare(OLDEST[tool], "en", { numeric: true }) < 0) throw tooOld(tool, found);
}

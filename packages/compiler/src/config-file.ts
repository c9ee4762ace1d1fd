import {
  type ast,
  type Diagnostic,
  folderOf,
  foldersUpFrom,
  locatedDiagnostic,
  type Problem,
  parseJsonTree,
  readSource,
  relativePath,
  resolvePath,
  SourceFile,
  unlocatedDiagnostic,
} from "@gtkds/core-parser";
import { defaultHost, toHostPath } from "./node-host.ts";
import { OPTION_RULES, type Options, optionProblem, rule } from "./options.ts";

export interface Config {
  /** With absolute paths. */
  options: Options;
  include?: string | string[];
  exclude?: string | string[];
  /** Absolute. Missing if there is no file. */
  path?: string;
  /** Nearer places where a file would have been used. */
  missing: string[];
  diagnostics: Diagnostic[];
}

const CONFIG_NAME = "gtkds.config.json";
const globs = rule("a glob or a list of globs", (value) =>
  [value].flat().every((glob) => typeof glob === "string" && glob !== ""),
);
const CONFIG_RULES = {
  ...OPTION_RULES,
  include: globs,
  exclude: globs,
  $schema: rule("a URL", (url) => typeof url === "string"),
};

type Stored = Options & Pick<Config, "include" | "exclude"> & { $schema?: string };

function parse(file: SourceFile, report: (range: ast.Range, problem: Problem) => void): Stored {
  const tree = parseJsonTree(file.text);
  if ("problem" in tree) {
    report(tree.range, { code: "bad-config", details: [tree.problem] });
    return {};
  }
  const stored = JSON.parse(file.text);
  for (const { name, key, value } of tree.entries) {
    const problem = optionProblem(name, stored[name], CONFIG_RULES);
    if (problem) report(Object.hasOwn(CONFIG_RULES, name) ? value : key, problem);
  }
  return stored;
}

/** Reads the `gtkds.config.json` nearest above a script. */
export function readConfig(script: string, encoding?: string): Config {
  const host = defaultHost();
  const cwd = host.cwd?.() ?? "/";
  const config: Config = { options: {}, missing: [], diagnostics: [] };
  for (const folder of foldersUpFrom(folderOf(resolvePath(cwd, toHostPath(script))))) {
    const path = resolvePath(folder, CONFIG_NAME);
    const name = relativePath(cwd, path);
    const read = readSource(host, path, name, encoding);
    if ("problem" in read && (read.problem.code === "file-not-found" || !host.realPath?.(path))) {
      config.missing.push(path);
      continue;
    }
    config.path = path;
    if ("problem" in read) return { ...config, diagnostics: [unlocatedDiagnostic(name, read.problem)] };

    const file = new SourceFile(path, name, read.content);
    const report = (range: ast.Range, problem: Problem): void =>
      void config.diagnostics.push(locatedDiagnostic({ file }, range, problem));
    const { include, exclude, $schema: _, ...options } = parse(file, report);
    if (config.diagnostics.length > 0) return config;
    if (read.guessed) report(file.firstNonAscii(), { code: "encoding-guessed" });
    // The file is shared between systems, so a backslash in it is a separator everywhere.
    const absolute = (relative: string): string => resolvePath(folder, relative.replaceAll("\\", "/"));
    options.includePaths &&= options.includePaths.map(absolute);
    options.prefix &&= options.prefix.map(absolute);
    options.root &&= absolute(options.root);
    const traceGlob = (glob: string): string => (glob.includes("/") ? relativePath(cwd, absolute(glob)) : glob);
    if (typeof options.trace !== "boolean") options.trace &&= [options.trace].flat().map(traceGlob);
    return { ...config, options, include, exclude };
  }
  return config;
}

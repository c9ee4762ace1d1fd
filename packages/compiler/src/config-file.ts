import {
  type ast,
  type Diagnostic,
  folderOf,
  foldersUpFrom,
  type Host,
  locatedDiagnostic,
  type Problem,
  parseJsonTree,
  readSource,
  relativePath,
  resolvePath,
  SourceFile,
  unlocatedDiagnostic,
} from "@gtkds/core-parser";
import { defaultHost, stampOf, toHostPath } from "./node-host.ts";
import { OPTION_RULES, type Options } from "./options.ts";
import { type DocumentedRule, documented, GLOBS, optionProblem, rule } from "./rules.ts";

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

/** What one file says, whichever script asks. */
type ConfigFile = Omit<Config, "missing">;

type Stored = Options & Pick<Config, "include" | "exclude"> & { $schema?: string };

const CONFIG_NAME = "gtkds.config.json";
const CONFIG_RULES: Record<keyof Stored, DocumentedRule> = {
  ...OPTION_RULES,
  include: documented("The imported files that are scripts. The default is every .ds file.", GLOBS),
  exclude: documented("Imported files that are not scripts, though 'include' matches them.", GLOBS),
  $schema: documented(
    "Where an editor finds this schema.",
    rule("a URL", (url) => typeof url === "string", { type: "string" }),
  ),
};

/** The content of `gtkds/config.schema.json`. */
export function configSchema(): object {
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: CONFIG_NAME,
    // These two are not standard. They tell VS Code's JSON support that the file may be written so.
    allowComments: true,
    allowTrailingCommas: true,
    type: "object",
    properties: Object.fromEntries(Object.entries(CONFIG_RULES).map(([name, { schema }]) => [name, schema])),
    additionalProperties: false,
  };
}

function parse(file: SourceFile, report: (range: ast.Range, problem: Problem) => void): Stored {
  const tree = parseJsonTree(file.text);
  if ("problem" in tree) {
    report(tree.range, { code: "bad-config", details: [tree.problem] });
    return {};
  }
  const stored = Object.fromEntries(tree.entries.map(({ name, content }) => [name, content]));
  for (const { name, key, value } of tree.entries) {
    const problem = optionProblem(name, stored[name], CONFIG_RULES);
    if (problem) report(Object.hasOwn(CONFIG_RULES, name) ? value : key, problem);
  }
  return stored;
}

function readConfigFile(host: Host, path: string, cwd: string, encoding: string | undefined): ConfigFile {
  const name = relativePath(cwd, path);
  const read = readSource(host, path, name, encoding);
  if ("problem" in read) return { path, options: {}, diagnostics: [unlocatedDiagnostic(name, read.problem)] };

  const file = new SourceFile(path, name, read.content);
  const diagnostics: Diagnostic[] = [];
  const report = (range: ast.Range, problem: Problem): void =>
    void diagnostics.push(locatedDiagnostic({ file }, range, problem));
  const { include, exclude, $schema: _, ...options } = parse(file, report);
  if (diagnostics.length > 0) return { path, options: {}, diagnostics };
  if (read.guessed) report(file.firstNonAscii(), { code: "encoding-guessed" });
  // The file is shared between systems, so a backslash in it is a separator everywhere.
  const absolute = (relative: string): string => resolvePath(folderOf(path), relative.replaceAll("\\", "/"));
  options.includePaths &&= options.includePaths.map(absolute);
  options.prefix &&= options.prefix.map(absolute);
  options.root &&= absolute(options.root);
  const traceGlob = (glob: string): string => (glob.includes("/") ? relativePath(cwd, absolute(glob)) : glob);
  if (typeof options.trace !== "boolean") options.trace &&= [options.trace].flat().map(traceGlob);
  return { path, options, include, exclude, diagnostics };
}

/** Each file is read once, and again only when its stamp changes, which is how a watcher or a server sees an edit. */
const readFiles = new Map<string, { stamp: string | number; file: ConfigFile }>();

function readFromDisk(path: string, cwd: string, encoding: string | undefined): ConfigFile | undefined {
  const stamp = stampOf(path);
  if (stamp === undefined) return undefined;
  const key = [path, cwd, encoding].join("\0");
  const known = readFiles.get(key);
  const file = known?.stamp === stamp ? known.file : readConfigFile(defaultHost(), path, cwd, encoding);
  readFiles.set(key, { stamp, file });
  return file;
}

/** A host has no stamps, so its file is read each time. */
function readFromHost(host: Host, path: string, cwd: string, encoding: string | undefined): ConfigFile | undefined {
  const file = readConfigFile(host, path, cwd, encoding);
  return file.diagnostics[0]?.code === "file-not-found" ? undefined : file;
}

/** The `gtkds.config.json` nearest above a script. Scripts share what it returns, so none may change that. */
export function readConfig(script: string, encoding?: string, host?: Host): Config {
  const cwd = (host ?? defaultHost()).cwd?.() ?? "/";
  const missing: string[] = [];
  for (const folder of foldersUpFrom(folderOf(resolvePath(cwd, toHostPath(script))))) {
    const path = resolvePath(folder, CONFIG_NAME);
    const file = host ? readFromHost(host, path, cwd, encoding) : readFromDisk(path, cwd, encoding);
    if (file) return { ...file, missing };
    missing.push(path);
  }
  return { options: {}, missing, diagnostics: [] };
}

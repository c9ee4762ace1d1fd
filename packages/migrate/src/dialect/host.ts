import { type HostName, isTarget, PLACE_CONSTANTS, placeConstant } from "@gtkds/lower";
import { version } from "../../../../package.json";
import { keyOf } from "../facts/value-flow.ts";
import { type Migration, placeOf } from "../migration.ts";
import type { TopName } from "../names/top-names.ts";
import { indentAt } from "../text/lines.ts";

const [major, minor, build] = version.split(/\D/);
const constant = (name: string, value: string): string => `export function ${name}() {\n  return ${value};\n}`;

/** The host library in plain JavaScript. A program gets only what it uses, as a module that is its own from then on. */
const HOST: Record<HostName, string> = {
  print: `export function print(...values) {
  const text = values.map(String).join("");
  if (globalThis.process?.stdout) process.stdout.write(text);
  else console.log(text.replace(/\\n$/, ""));
}`,
  println: `export function println(...values) {
  print(...values, "\\n");
}`,
  readln: `/** The next line of standard input, or "" at its end. */
export function readln() {
  const bytes = [];
  const byte = Buffer.alloc(1);
  while (fs.readSync(0, byte) === 1 && byte[0] !== 10) bytes.push(byte[0]);
  return Buffer.from(bytes).toString().replace(/\\r$/, "");
}`,
  getenv: `export function getenv(name) {
  return Object.hasOwn(process.env, name) ? process.env[name] : null;
}`,
  arguments: "export const arguments = process.argv.slice(2);",
  File: `export const File = {
  read: (path) => fs.readFileSync(path, "utf8").replace(/^\\ufeff/, ""),
  write: (path, text) => fs.writeFileSync(path, String(text)),
  append: (path, text) => fs.appendFileSync(path, String(text)),
  exists: (path) => fs.existsSync(path),
  isFile: (path) => fs.existsSync(path) && fs.statSync(path).isFile(),
  isDir: (path) => fs.existsSync(path) && fs.statSync(path).isDirectory(),
  list: (path = ".") => fs.readdirSync(path),
  listdir: (path = ".") => fs.readdirSync(path),
  chmod: (path, mode) => fs.chmodSync(path, mode),
  getTimes: (path) => ["mtimeMs", "atimeMs", "birthtimeMs"].map((time) => fs.statSync(path)[time]),
  mkdir: (path) => void fs.mkdirSync(path, { recursive: true }),
  remove: (path) => (fs.lstatSync(path).isDirectory() ? fs.rmdirSync(path) : fs.unlinkSync(path)),
  getcwd: () => process.cwd(),
};`,
  Path: `export const Path = {
  getBaseName: (path) => basename(String(path)),
};`,
  ScriptEngine: constant("ScriptEngine", '"gtkds"'),
  ScriptEngineMajorVersion: constant("ScriptEngineMajorVersion", major),
  ScriptEngineMinorVersion: constant("ScriptEngineMinorVersion", minor),
  ScriptEngineBuildVersion: constant("ScriptEngineBuildVersion", build),
  stackTrace: constant("stackTrace", "new Error().stack"),
  assert: `export function assert(value, message) {
  if (value) return;
  const error = new Error(message === undefined ? "assertion failed" : \`assertion failed: \${message}\`);
  error.name = "AssertionError";
  throw error;
}`,
};

/** Imports the host names, writes out `__LINE__` and its like, and returns the host module's text if one is needed. */
export function rewriteHostNames(migration: Migration, names: Map<string, TopName>): string | undefined {
  const { analysis, subject, platform } = migration;
  const used = new Map<string, string>();
  for (const reference of subject.settings.dialect ? migration.own(analysis.references) : []) {
    const { binding, node, context, use, shorthand } = reference;
    if (!binding && PLACE_CONSTANTS.has(node.name) && !names.has(node.name) && !isTarget(use)) {
      const value = placeConstant(node.name, context, node.start);
      const text =
        typeof value === "string"
          ? migration.style(context).string(value)
          : use === "object"
            ? `(${value})`
            : String(value);
      migration.editor(context).change(node, shorthand ? `${node.name}: ${text}` : text);
    }
    if (binding?.kind !== "host" || (node.name === "File" && platform.isBrowser)) continue;
    if (node.name === "arguments" && !migration.renamed.has(binding))
      migration.renamed.set(binding, migration.newName("args", "commandLine"));
    used.set(node.name, migration.renamed.get(binding) ?? node.name);
    migration.unitOf(reference).hostImports.add(used.get(node.name) as string);
    if (isTarget(use))
      migration.warn(
        reference,
        `'${node.name}' is now an import, so this write throws`,
        "change it in the module that has it",
      );
    if (node.name === "stackTrace")
      migration.warn(reference, "'stackTrace' now gives the engine's own text", "check what reads it");
  }
  for (const site of subject.settings.dialect ? migration.own(analysis.members) : []) {
    const key = keyOf(site.node) ?? "";
    if (key === "toSource" && site.use === "callee")
      migration.warn(site, "plain JavaScript has no 'toSource'", "use JSON.stringify, unless this object has its own");
    else if (
      used.has(key) &&
      isTarget(site.use) &&
      migration.receivers.mayBeGlobalObject(site.node.object, site.context)
    )
      migration.warn(
        site,
        `'${key}' is now an import, which this no longer replaces`,
        "change it in the module that has it",
      );
  }
  if (used.size === 0) return undefined;
  if (used.has("println")) used.set("print", "print");
  const parts = Object.entries(HOST).flatMap(([name, code]) =>
    used.has(name) ? code.replace(name, used.get(name) as string) : [],
  );
  if (used.has("Path")) parts.unshift('import { basename } from "node:path";');
  if (used.has("File") || used.has("readln")) parts.unshift('import fs from "node:fs";');
  return `${parts.join("\n\n")}\n`;
}

/** Plain JavaScript has no `unittest`. The block stays as a comment, so that no test is lost. */
export function rewriteUnitTests(migration: Migration): void {
  for (const site of migration.own(migration.analysis.unitTests)) {
    const { node, context } = site;
    const editor = migration.editor(context);
    const indent = indentAt(editor.text, node.start);
    const lines = editor.text.slice(node.start, node.end).split("\n");
    const comment = lines
      .map((line) => `// ${line.startsWith(indent) ? line.slice(indent.length) : line}`.trimEnd())
      .join(`\n${indent}`);
    const endsLine = /^[ \t]*(?:\n|$)/.test(editor.text.slice(node.end, node.end + 80));
    const isInList = migration.syntax.siblingsOf(context.inclusion, node);
    editor.changeStatement(node, (isInList ? "" : "{} ") + comment + (endsLine ? "" : `\n${indent}`));
    migration.findings.add(placeOf(site), {
      kind: "note",
      message: "this test is now a comment",
      advice: "move it to a test runner",
    });
  }
}

import { fileURLToPath } from "node:url";
import json from "@rollup/plugin-json";
import { parse } from "acorn";
import { analyze } from "eslint-scope";
import MagicString from "magic-string";
import { rollup } from "rollup";
import { stripTypes } from "./strip-types.mjs";

const ID = "virtual:runtime-pieces";
const ENTRY = fileURLToPath(new URL("../packages/runtime/src/helpers.ts", import.meta.url));

async function bundleRuntime() {
  const build = await rollup({ input: ENTRY, plugins: [stripTypes(), json()] });
  const { output } = await build.generate({ format: "es" });
  return output[0].code;
}

/** Marks the runtime's own names with `§`, and enforces two of the rules at the top of `intrinsics.ts`. */
function markNames(magic, { scopes, globalScope }) {
  const shorthands = new Set();
  JSON.stringify(globalScope.block, (_, node) => {
    if (node?.regex) throw new Error(`the runtime has the regular expression ${node.raw}`);
    if (node?.shorthand) shorthands.add(node.start);
    return typeof node === "bigint" ? null : node;
  });
  const named = globalScope.through.find(({ identifier: { name } }) => name !== "undefined" && name !== "globalThis");
  if (named) throw new Error(`the runtime names the global '${named.identifier.name}', and must ask builtIn for it`);
  const mark = ({ start, end, name }) =>
    magic.update(start, end, `${shorthands.has(start) ? `${name}: ` : ""}§${name}`);
  const { variables } = scopes.find(({ type }) => type === "module");
  for (const { identifiers, references } of variables) {
    for (const identifier of new Set([...identifiers, ...references.map((reference) => reference.identifier)]))
      mark(identifier);
  }
  return variables;
}

function splitIntoPieces(source) {
  const comments = [];
  const tree = parse(source, { ecmaVersion: "latest", sourceType: "module", ranges: true, onComment: comments });
  const magic = new MagicString(source);
  for (const { start, end } of comments) magic.remove(start, end);
  const variables = markNames(magic, analyze(tree, { ecmaVersion: 2022, sourceType: "module" }));
  const renamed = tree.body.at(-1).specifiers.find(({ local, exported }) => local.name !== exported.name);
  if (renamed) throw new Error(`two files of the runtime declare '${renamed.exported.name}'`);

  const statements = tree.body.slice(0, -1);
  const indexAt = ({ start }) => statements.findIndex((statement) => statement.start <= start && start < statement.end);
  const pieces = statements.map(({ start, end }) => {
    const code = magic
      .slice(start, end)
      .replace(/\n\s*(?=\n)/g, "")
      .replace(/=\s+/g, "= ")
      .replaceAll("    ", "  ");
    return { name: "", code, needs: [] };
  });
  for (const { name, identifiers, references } of variables) {
    const index = indexAt(identifiers[0]);
    pieces[index].name = name;
    for (const user of new Set(references.map(({ identifier }) => indexAt(identifier))))
      pieces[user]?.needs.push(index);
  }
  return pieces;
}

/** Gives the compiler the runtime as separate declarations, so that it can inline just those that a module uses. */
export function runtimePieces() {
  let pieces;
  return {
    name: "runtime-pieces",
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    async load(id) {
      if (id !== `\0${ID}`) return null;
      pieces ??= bundleRuntime().then(splitIntoPieces);
      return `export const pieces = ${JSON.stringify(await pieces)};`;
    },
  };
}

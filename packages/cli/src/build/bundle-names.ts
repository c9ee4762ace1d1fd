import { assignmentIn, type ast, isAnonymousDefinition, nodesIn } from "@gtkds/compiler";
import MagicString from "magic-string";
import type { Plugin, RenderedChunk } from "rollup";
import type { Bundling } from "./bundling.ts";

/** `function helper$1(`, or `helper$1 = ` before what may be a function. */
const RENAMED_FUNCTION =
  /\bfunction\b[\s*]*([^\s(]+\$\w+)\s*\(|(?<![\w$])([\w$]+\$\w+)\s*=\s*(?=function\b|async\b|\([^()]*\)\s*=>|[\w$]+\s*=>)/g;

/** For each function that Rollup has given a new name, the one that a script gave it. */
function findRenamed({ modules }: RenderedChunk, { compiled }: Bundling): Map<string, string> {
  const renamed = new Map<string, string>();
  for (const [id, { output, requires }] of compiled) {
    // A CommonJS file's functions are inside another, where no two names meet.
    const found = requires ? [] : [...(modules[id]?.code ?? "").matchAll(RENAMED_FUNCTION)];
    const names = found.map(([, declared, assigned]) => declared ?? assigned).filter((name) => !name.includes("_$"));
    const written = new Set(names.length > 0 ? output?.code.match(/[\p{ID_Continue}$]+/gu) : []);
    for (const name of names) if (!written.has(name)) renamed.set(name, name.replace(/\$\w+$/, ""));
  }
  return renamed;
}

/** A list of statements starts after its directives, which Rollup has left only in the format's own wrapper. */
function startOf(statements: ast.Node[]): number {
  return (statements.find((statement) => !(statement as ast.ExpressionStatement).directive) as ast.Node).start;
}

/** Text to go in at an offset. It ends the code before it if `closes` is set, and else starts the code behind it. */
type Insertion = { offset: number; text: string; closes?: boolean };

/**
 *     function Item$1() {}   →  ({}).constructor.defineProperty(Item$1, "name", { value: "Item" }); function Item$1() {}
 *     var f$1 = () => {}     →  var f$1 = { f: () => {} }.f
 */
function insertionsFor(tree: ast.Program, renamed: Map<string, string>): Insertion[] {
  const insertions: Insertion[] = [];
  for (const [node, parent] of nodesIn(tree)) {
    const { target, value } = assignmentIn(node as ast.SyntaxNode) ?? {};
    const own = target?.type === "Identifier" && isAnonymousDefinition(value) && renamed.get(target.name);
    if (own && value)
      insertions.push(
        { offset: value.start, text: `{ ${own}: ` },
        { offset: value.end, text: ` }.${own}`, closes: true },
      );
    const name = node.type === "FunctionDeclaration" && node.id?.name;
    if (!name || !renamed.has(name) || !("body" in parent) || !Array.isArray(parent.body)) continue;
    // The bundle may have a variable that is called `Object`.
    const text = `({}).constructor.defineProperty(${name}, "name", { __proto__: null, value: "${renamed.get(name)}" });\n`;
    insertions.push({ offset: startOf(parent.body), text });
  }
  return insertions;
}

function inserted(code: string, insertions: Insertion[]): MagicString {
  const magic = new MagicString(code);
  for (const { offset, text, closes } of insertions) magic[closes ? "prependLeft" : "appendRight"](offset, text);
  return magic;
}

/** Rollup renames one of two functions that are called alike, and a script can see that in `name`. This puts it back. */
export function keepFunctionNames(bundling: Bundling): Plugin {
  return {
    name: "gtkds-function-names",
    renderChunk(code, chunk, { sourcemap }) {
      const renamed = findRenamed(chunk, bundling);
      if (renamed.size === 0) return null;
      const insertions = insertionsFor(this.parse(code) as unknown as ast.Program, renamed);
      // The map must count lines as Rollup does, to which U+2028 and U+2029 end none.
      const counted = sourcemap ? inserted(code.replace(/[\u2028\u2029]/g, " "), insertions) : undefined;
      return { code: inserted(code, insertions).toString(), map: counted?.generateMap({ hires: "boundary" }) ?? null };
    },
  };
}

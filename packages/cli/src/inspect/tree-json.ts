import type { ast, Inclusion, Program } from "@gtkds/compiler";
import { isNode } from "./rows.ts";

/** What the parser notes on a node for the compiler's own use. */
const INTERNAL: ReadonlySet<string> = new Set(["place", "bodyStart", "paramsStart"]);

const fileNode = ({ file, tree }: Inclusion): object => ({ type: "Program", file: file.name, body: tree.body });

/**
 * A list with an ESTree `Program` for each prefix file and the entry script. An `IncludeStatement` has its file's as
 * `included`. `JSON.stringify` would run out of stack on a long chain.
 */
export function treeAsJson({ roots }: Program): string {
  const parts: string[] = [];
  const pending: (string | { value: unknown; inclusion: Inclusion })[] = [];
  const schedule = (open: string, entries: [string, unknown, Inclusion][], close: string): void => {
    parts.push(open);
    pending.push(close);
    for (let i = entries.length - 1; i >= 0; i--) {
      const [label, value, inclusion] = entries[i];
      pending.push({ value, inclusion }, (i > 0 ? "," : "") + label);
    }
  };
  schedule(
    "[",
    roots.map((root) => ["", fileNode(root), root]),
    "]",
  );
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      parts.push(next);
      continue;
    }
    const { value, inclusion } = next;
    if (Array.isArray(value))
      schedule(
        "[",
        value.map((item) => ["", item, inclusion]),
        "]",
      );
    else if (isNode(value)) schedule("{", entriesOf(value, inclusion), "}");
    else parts.push(typeof value === "bigint" || value instanceof RegExp ? "null" : JSON.stringify(value ?? null));
  }
  return parts.join("");
}

function entriesOf(node: ast.SyntaxNode, inclusion: Inclusion): [string, unknown, Inclusion][] {
  const position = node.start === undefined ? {} : inclusion.file.locate(node.start);
  const entries = Object.entries({ ...node, ...position })
    .filter(([key]) => !INTERNAL.has(key))
    .map(([key, value]): [string, unknown, Inclusion] => [`"${key}":`, value, inclusion]);
  const child = node.type === "IncludeStatement" && inclusion.children.get(node);
  return child ? [...entries, ['"included":', fileNode(child), child]] : entries;
}

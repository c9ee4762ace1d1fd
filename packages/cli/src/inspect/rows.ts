import { type ast, type Inclusion, isDialect, type Options, type Program, tokensOf } from "@gtkds/compiler";

/** One line of a dump. */
export interface Row {
  file: string;
  line: number;
  column: number;
  depth?: number;
  kind: string;
  text: string;
}

function rowAt({ file }: Pick<Inclusion, "file">, offset: number, kind: string, text: string, depth?: number): Row {
  return { file: file.name, ...file.locate(offset), depth, kind, text };
}

function kindOf({ type }: ast.Token): string {
  if (type.keyword) return "keyword";
  const names: Record<string, string> = { num: "number", privateId: "name", invalidTemplate: "template" };
  return names[type.label] ?? (/^[a-z]+$/.test(type.label) ? type.label : "punctuation");
}

/** An included file's tokens follow those of its `include`. */
export function tokenRows({ roots }: Program, options: Options): Row[] {
  const rows: Row[] = [];
  const add = (inclusion: Inclusion): void => {
    const { file, place, tree, children } = inclusion;
    const byEnd = new Map([...children].map(([{ end }, child]) => [end, child]));
    for (const token of tokensOf(file, place, isDialect(options), tree)) {
      rows.push(rowAt(inclusion, token.start, kindOf(token), file.text.slice(token.start, token.end)));
      const child = byEnd.get(token.end);
      if (child) add(child);
    }
  };
  roots.forEach(add);
  return rows;
}

/** A page's script is shown at its tag. */
function rootRow(root: Inclusion, isLast: boolean): Row {
  const { input, roots } = root.script;
  const isOwn = root === roots.at(-1);
  if (isOwn && input.namedAt) return rowAt(input.namedAt, input.namedAt.range.start, "script", root.file.name, 0);
  if (isOwn && "file" in input) return rowAt(root, input.start, "script", "(inline)", 0);
  return rowAt(root, 0, isLast ? "entry" : "prefix", "", 0);
}

export function includeRows({ roots }: Program): Row[] {
  const rowsBelow = (parent: Inclusion, depth: number): Row[] =>
    [...parent.children].flatMap(([{ start }, child]) => [
      rowAt(parent, start, "include", child.file.name, depth),
      ...rowsBelow(child, depth + 1),
    ]);
  return roots.flatMap((root) => [rootRow(root, root === roots.at(-1)), ...rowsBelow(root, 1)]);
}

export function isNode(value: unknown): value is ast.SyntaxNode {
  return typeof (value as ast.Node | null)?.type === "string";
}

const dotted = (path: ast.Identifier[]): string => path.map(({ name }) => name).join(".");

/** What tells a node from others of its type. */
function summaryOf(node: ast.SyntaxNode): string {
  if (node.type === "DialectClass") return dotted(node.path) + (node.base ? ` extend ${dotted(node.base)}` : "");
  if (node.type === "IncludeStatement") return node.source.raw ?? "";
  if (node.type === "VariableDeclaration") {
    return `${node.kind} ${node.declarations.map(({ id }) => summaryOf(id) || "…").join(", ")}`;
  }
  const { name, raw, operator, id, key } = node as Partial<
    ast.Identifier & { raw: string; operator: string; id: ast.Identifier; key: ast.Identifier }
  >;
  return name ?? raw ?? operator ?? id?.name ?? key?.name ?? "";
}

/** The tree with its includes expanded, or only its top-level statements. It loops, as a tree can be deeper than the stack. */
export function treeRows({ roots }: Program, _: Options, isDeep = true): Row[] {
  const rows: Row[] = [];
  const pending: { node: ast.SyntaxNode; inclusion: Inclusion; depth: number }[] = [];
  const schedule = (nodes: ast.SyntaxNode[], inclusion: Inclusion, depth: number): void => {
    for (const node of nodes.toReversed()) pending.push({ node, inclusion, depth });
  };
  for (const root of roots.toReversed()) schedule(root.tree.body, root, 0);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, inclusion, depth } = next;
    rows.push(rowAt(inclusion, node.start, node.type, summaryOf(node), depth));
    const child = node.type === "IncludeStatement" && inclusion.children.get(node);
    if (child) schedule(child.tree.body, child, depth + 1);
    else if (isDeep) {
      const below = Object.values(node).flat().filter(isNode);
      schedule(
        below.sort((a, b) => a.start - b.start),
        inclusion,
        depth + 1,
      );
    }
  }
  return rows;
}

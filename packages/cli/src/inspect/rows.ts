import {
  type ast,
  type Inclusion,
  isDialect,
  type Options,
  type Program,
  type Script,
  tokensOf,
} from "@gtkds/compiler";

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

/** A file that a page, a manifest or a worker names is shown at that place. */
function rootRow(root: Inclusion, { scripts }: Program, depth: number): Row {
  const { script, includedAt, file } = root;
  const { input, roots, importedBy } = script;
  if (includedAt) {
    const kind = importedBy && includedAt.range === input.namedAt?.range ? "import" : "require";
    return rowAt(includedAt.origin, includedAt.range.start, kind, file.name, depth + (kind === "require" ? 1 : 0));
  }
  if (root !== roots.findLast((other) => !other.includedAt)) return rowAt(root, 0, "prefix", "", depth);
  if (input.namedAt) return rowAt(input.namedAt, input.namedAt.range.start, "script", file.name, depth);
  if ("file" in input) return rowAt(root, input.start, "script", "(inline)", depth);
  return rowAt(root, 0, scripts.some((other) => other !== script && !other.importedBy) ? "script" : "entry", "", depth);
}

/** The files in the order in which they start to run. */
export function includeRows(program: Program): Row[] {
  const rowsBelow = (parent: Inclusion, depth: number): Row[] => {
    const included = [...parent.children].map(([{ start }, child]) => ({
      start,
      rows: [rowAt(parent, start, "include", child.file.name, depth), ...rowsBelow(child, depth + 1)],
    }));
    const imported = [...(parent.imports ?? [])].map(([{ start }, scripts]) => ({
      start,
      rows: scripts.flatMap((script) => rowsOf(script, depth)),
    }));
    return [...included, ...imported].sort((a, b) => a.start - b.start).flatMap(({ rows }) => rows);
  };
  const rowsOf = ({ roots }: Script, depth: number): Row[] =>
    roots.flatMap((root) => {
      const row = rootRow(root, program, depth);
      return [row, ...rowsBelow(root, (row.depth ?? 0) + 1)];
    });
  return program.scripts.filter(({ importedBy }) => !importedBy).flatMap((script) => rowsOf(script, 0));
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

import { type ast, printable, type Script, type SourceFile } from "@gtkds/core-parser";
import { type LiftedStatement, type ModulePlan, type Place, type RowPlan, runnerOf } from "@gtkds/lower";
import type { Part } from "./assemble.ts";
import { setupText } from "./emit/body.ts";
import { quote } from "./emit/emitter.ts";
import type { ModuleScope } from "./module-scope.ts";

const LONGEST_JOB_CHAIN = 1000;

/** The statement on one line, with the output's names and its path as seen from the module. */
function liftedText({ inclusion: { file, movedSpecifiers }, node, locals }: LiftedStatement): string {
  const written = (part: { start: number; end: number }): string => file.text.slice(part.start, part.end);
  const attributes = node.attributes?.length ? ` with { ${node.attributes.map(written).join(", ")} }` : "";
  const source = quote(movedSpecifiers.get(node.source) ?? String(node.source.value)) + attributes;
  if (node.type === "ExportAllDeclaration")
    return `export *${node.exported ? ` as ${written(node.exported)}` : ""} from ${source};`;
  if (node.type === "ExportNamedDeclaration")
    return `export { ${node.specifiers.map(written).join(", ")} } from ${source};`;
  const plain: string[] = [];
  const listed: string[] = [];
  for (const [index, specifier] of node.specifiers.entries()) {
    const local = locals[index];
    if (specifier.type !== "ImportSpecifier")
      plain.push(specifier.type === "ImportDefaultSpecifier" ? local : `* as ${local}`);
    else listed.push(written(specifier.imported) === local ? local : `${written(specifier.imported)} as ${local}`);
  }
  const clause = [...plain, ...(listed.length > 0 ? [`{ ${listed.join(", ")} }`] : [])].join(", ");
  return `import ${clause && `${clause} from `}${source};`;
}

/** Nothing tells when no job is left. A timer would wait for that, but would let the page's load events pass too. */
function runPromiseJobs({ names }: ModuleScope): string[] {
  const turn = names.fixed("turn");
  return [
    "// Promise callbacks run between two scripts.",
    `for (let ${turn} = 0; ${turn} < ${LONGEST_JOB_CHAIN}; ${turn}++) await 0;`,
  ];
}

function titleOf({ roots, input }: Script): string {
  const { file } = roots.find((root) => !root.includedAt) ?? roots[0];
  return printable("file" in input ? `${file.name}:${file.locate(input.start).line}` : file.name);
}

/**
 * a.js and b.js  →  try { a.js } catch (_$error) { _$reportUncaught(_$error); } try { b.js } catch …
 * What an imported script throws goes to its importer, so that one becomes a function for the importer to call.
 */
function scriptParts(row: RowPlan, script: Script, scope: ModuleScope): Part[] {
  const { error } = scope;
  const [opening, closing] = script.importedBy
    ? [`function ${runnerOf(scope.names, script)}() {`, "}"]
    : ["try {", `} catch (${error}) { ${scope.helper("reportUncaught")}(${error}); }`];
  const clash = row.refused.get(script);
  const start =
    clash === undefined
      ? row.starts[script.index].map((setup) => setupText(scope, setup))
      : [`throw ${scope.helper("redeclared")}(${quote(clash)});`];
  const wait = row.awaitsJobs?.has(script) ? ["", ...runPromiseJobs(scope)] : [];
  const head = [...wait, "", `// ${titleOf(script)}`, opening, ...start, ""].join("\n");
  return [head, ...(clash === undefined ? script.roots : []), `${closing}\n`];
}

/** The body of a module that holds some scripts of a row. */
export function rowParts(row: RowPlan, scripts: Script[], scope: ModuleScope): Part[] {
  const held = new Set(scripts);
  const opening = row.lifted.filter(({ inclusion }) => held.has(inclusion.script)).map(liftedText);
  if (row.shared.size > 0) {
    const make = scope.helper(row.isInPage ? "pageNames" : "sharedNames");
    opening.push(`const ${row.table} = ${make}(${row.isLenient ? "true" : ""});`);
  }
  return [opening.map((line) => `${line}\n`).join(""), ...scripts.flatMap((script) => scriptParts(row, script, scope))];
}

/** A page's table of places, with the rows of its other modules left blank. */
export function placesIn({ places, program }: ModulePlan, scripts: Set<Script>): Place[] {
  const ranges = new Map<SourceFile, ast.Range[]>();
  for (const { file, tree, script } of program.inclusions) {
    if (scripts.has(script)) ranges.set(file, [...(ranges.get(file) ?? []), tree]);
  }
  const blank = { file: program.roots[0].file, offset: 0, text: "" };
  // The top level has one frame, whose place is the start of a file.
  const isOwn = ({ file, offset }: Place): boolean | undefined =>
    offset === 0 || ranges.get(file)?.some(({ start, end }) => start <= offset && offset <= end);
  return places.map((place) => (isOwn(place) ? place : blank));
}

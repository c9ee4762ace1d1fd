import type { ast, Inclusion } from "@gtkds/core-parser";
import type { ClassSite, Member } from "./model.ts";
import { walkExpression } from "./walk-expressions.ts";
import { walkFunction, walkNativeClass } from "./walk-functions.ts";
import { walkStatement } from "./walk-statements.ts";
import type { Walker } from "./walker.ts";

type WalkBody = (body: ast.ParsedFile["body"]) => void;

export function walkFile(walker: Walker, inclusion: Inclusion, walkBody: WalkBody): void {
  const outer = walker.enter();
  walker.context.inclusion = inclusion;
  walker.context.strict = inclusion.tree.strict;
  walkBody(inclusion.tree.body);
  walker.leave(outer);
}

export function walkInclude(walker: Walker, node: ast.IncludeStatement, isAlone: boolean, walkBody: WalkBody): void {
  const { context } = walker;
  const child = context.inclusion.children.get(node);
  // The file is missing or broken, and that has been reported.
  if (!child) return;
  walker.analysis.includes.push({ node, context, child, isAlone });
  if (isAlone) walker.enterScope("block");
  walkFile(walker, child, walkBody);
  walker.leave(context);
}

export function walkDialectClass(walker: Walker, node: ast.DialectClass): void {
  const { path, base } = node;
  const isPlain = path.length === 1;
  const span = { start: walker.analysis.references.length, end: 0 };
  const namespaceRoot = isPlain ? null : walker.refer(path[0], "path", node);
  const baseRoot = base && walker.refer(base[0], "path", node);
  if (isPlain) walker.declareVar(path[0]);
  const site: ClassSite = {
    node,
    context: walker.context,
    name: path.map(({ name }) => name).join("."),
    members: [],
    root: namespaceRoot ?? walker.refer(path[0], "pattern", node),
    baseRoot,
    constructorMember: null,
    span,
  };
  walker.analysis.classes.push(site);
  walkMembers(walker, node.members, site);
  span.end = walker.analysis.references.length;
  const methods = site.members.filter(
    ({ node }) => node.type === "DialectMethod" && node.kind === "method" && !node.static,
  );
  for (const name of [path[path.length - 1].name, path[0].name, "constructor"]) {
    site.constructorMember ??= methods.findLast(({ node }) => (node as ast.DialectMethod).key.name === name) ?? null;
  }
}

function walkMembers(walker: Walker, members: ast.ClassMember[], owner: ClassSite): void {
  for (const node of members) {
    if (node.type === "IncludeStatement") {
      walkInclude(walker, node, false, (body) => walkMembers(walker, body as ast.ClassMember[], owner));
      continue;
    }
    const span = { start: walker.analysis.references.length, end: 0 };
    const member: Member = { node, context: walker.context, owner, method: null, span };
    owner.members.push(member);
    if (node.type === "DialectMethod") {
      member.method = walkFunction(walker, node.value, node);
      member.method.member = member;
    } else for (const field of node.fields) if (field.value) walkExpression(walker, field.value, "value", field);
    span.end = walker.analysis.references.length;
  }
}

export function walkUnitTest(walker: Walker, node: ast.UnitTest): void {
  walker.analysis.unitTests.push({ node, context: walker.context });
  if (walker.interest.unitTests) walkFunction(walker, node.test, node);
}

export function moduleName(node: ast.Identifier | ast.Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

export function walkImport(walker: Walker, node: ast.ImportDeclaration): void {
  const { context } = walker;
  const source = context.inclusion.movedSpecifiers.get(node.source) ?? node.source.value;
  for (const specifier of node.specifiers) {
    const { local, type } = specifier;
    const imported =
      type === "ImportSpecifier" ? moduleName(specifier.imported) : type === "ImportDefaultSpecifier" ? "default" : "*";
    const origin = JSON.stringify([source, imported]);
    if (walker.importedFrom.get(local.name) === origin)
      walker.analysis.repeatedImports.push({ node: specifier, context });
    else {
      walker.importedFrom.set(local.name, origin);
      walker.declare(local, "import");
      walker.refer(local, "declare", specifier).shorthand =
        type === "ImportSpecifier" && specifier.imported.start === local.start;
    }
  }
}

export function walkExport(walker: Walker, node: Exclude<ast.ModuleDeclaration, ast.ImportDeclaration>): void {
  const { analysis, context } = walker;
  // A script that is refused exports nothing.
  if (context.owner === analysis.top) analysis.exports.push({ node, context });
  const declaration = node.type === "ExportAllDeclaration" ? null : node.declaration;
  if (!declaration) return;
  if (declaration.type === "FunctionDeclaration" && !declaration.id) walkFunction(walker, declaration, node);
  else if (declaration.type === "ClassDeclaration") walkNativeClass(walker, declaration);
  else if (isDeclaration(declaration)) walkStatement(walker, declaration as ast.AnyStatement, node);
  else walkExpression(walker, declaration as ast.Expression, "value", node);
}

export function isDeclaration({ type }: ast.Node): boolean {
  return type.endsWith("Declaration") || type === "DialectClass";
}

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import ts from "typescript";

const ID = "virtual:built-ins";
const LIBRARIES = ["es2024", "dom", "dom.iterable"];
const KEYWORD_TYPES = {
  [ts.SyntaxKind.StringKeyword]: "String",
  [ts.SyntaxKind.NumberKeyword]: "Number",
  [ts.SyntaxKind.BooleanKeyword]: "Boolean",
  [ts.SyntaxKind.TypePredicate]: "Boolean",
  [ts.SyntaxKind.SymbolKeyword]: "Symbol",
  [ts.SyntaxKind.TypeOperator]: "Symbol",
  [ts.SyntaxKind.VoidKeyword]: "void",
  [ts.SyntaxKind.ArrayType]: "Array",
};

function statementsOf(names, seen = new Set()) {
  return names.flatMap((name) => {
    if (seen.has(name)) return [];
    seen.add(name);
    const path = createRequire(import.meta.url).resolve(`typescript/lib/lib.${name}.d.ts`);
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    const { statements, libReferenceDirectives } = ts.createSourceFile(path, readFileSync(path, "utf8"), options);
    const referenced = libReferenceDirectives.map(({ fileName }) => fileName);
    return [...statementsOf(referenced, seen), ...statements];
  });
}

/** The one interface that a type is, or `""`. */
function nameOf(type, owner, generics) {
  if (!type) return "";
  if (ts.isThisTypeNode(type)) return owner;
  const parameter = generics?.find(({ name }) => name.text === type.typeName?.text);
  if (parameter) return nameOf(parameter.constraint, owner);
  if (ts.isTypeReferenceNode(type)) return type.typeName.text?.replace(/^WindowProxy$/, "Window") ?? "";
  if (ts.isIntersectionTypeNode(type)) return nameOf(type.types[0], owner);
  if (ts.isLiteralTypeNode(type)) return ts.isNumericLiteral(type.literal) ? "Number" : "";
  if (ts.isTypeOperatorNode(type) && type.operator !== ts.SyntaxKind.UniqueKeyword) return "";
  if (!ts.isUnionTypeNode(type)) return KEYWORD_TYPES[type.kind] ?? "";
  const isNullish = ({ kind, literal }) =>
    kind === ts.SyntaxKind.UndefinedKeyword || literal?.kind === ts.SyntaxKind.NullKeyword;
  const parts = type.types.filter((part) => !isNullish(part));
  return parts.length === 1 ? nameOf(parts[0], owner, generics) : "";
}

function collectTypes() {
  const types = new Map();
  const typeNamed = (name) => types.get(name) ?? types.set(name, { bases: [], members: new Map() }).get(name);
  const addMember = (owner, node, type = nameOf(node.type, owner, node.typeParameters)) => {
    if (!node.name || !ts.isIdentifier(node.name) || ts.isSetAccessor(node)) return;
    const { members } = typeNamed(owner);
    const parameters = ts.isGetAccessor(node) ? undefined : node.parameters?.map(({ name }) => name.text);
    // The last overload is the most general one.
    members.set(node.name.text, { parameters: parameters?.filter((name) => name !== "this"), type });
  };
  const addStatement = (owner, node) => {
    if (ts.isFunctionDeclaration(node)) addMember(owner, node);
    else if (ts.isInterfaceDeclaration(node)) {
      const bases = node.heritageClauses?.flatMap(({ types }) => types.map(({ expression }) => expression.text)) ?? [];
      typeNamed(node.name.text).bases.push(...bases);
      for (const member of node.members) addMember(node.name.text, member);
    } else if (ts.isModuleDeclaration(node)) {
      addMember(owner, node, node.name.text);
      for (const inner of node.body.statements) addStatement(node.name.text, inner);
    } else if (ts.isVariableStatement(node)) {
      for (const variable of node.declarationList.declarations) {
        if (!variable.type || !ts.isTypeLiteralNode(variable.type)) addMember(owner, variable);
        else {
          const statics = `${variable.name.text}Constructor`;
          addMember(owner, variable, statics);
          for (const member of variable.type.members) addMember(statics, member);
        }
      }
    }
  };
  for (const statement of statementsOf(LIBRARIES)) addStatement("globalThis", statement);
  return types;
}

/** Most interfaces only describe options, so only those that a script can reach from a global are kept. */
function encodeReachable(types) {
  const reached = new Set(["globalThis"]);
  const table = {};
  for (const name of reached) {
    const { bases, members } = types.get(name);
    const known = (type) => (types.has(type) ? reached.add(type) && type : type === "void" ? type : "");
    const entries = [...members].map(
      ([key, { parameters, type }]) => `${key}${parameters ? `(${parameters})` : ""}:${known(type)}`,
    );
    table[name] = [bases.map(known).filter(Boolean).join(), ...entries].join(" ");
  }
  return table;
}

/** Reading the declarations takes a second, so the result is kept for the next build and the tests. */
function moduleText() {
  const folder = new URL("../node_modules/.cache/", import.meta.url);
  const key = createHash("sha1")
    .update(ts.version)
    .update(readFileSync(new URL(import.meta.url)))
    .digest("hex");
  const kept = new URL(`built-ins-${key}.js`, folder);
  if (!existsSync(kept)) {
    const draft = new URL(`${kept}.${process.pid}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(draft, `export const table = ${JSON.stringify(encodeReachable(collectTypes()))};`);
    renameSync(draft, kept);
  }
  return readFileSync(kept, "utf8");
}

/**
 * Gives the language server the names of the standard library and of the DOM, from TypeScript's declarations. So it
 * completes `document.` without TypeScript, which is far too large to install with the compiler.
 */
export function builtIns() {
  return {
    name: "built-ins",
    resolveId: (id) => (id === ID ? `\0${ID}` : null),
    load: (id) => (id === `\0${ID}` ? moduleText() : null),
  };
}

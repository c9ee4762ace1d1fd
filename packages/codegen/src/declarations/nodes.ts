import * as t from "@babel/types";
import type { Doc } from "./jsdoc.ts";
import { string } from "./print.ts";

export const any = t.tsAnyKeyword;
export const annotation = t.tsTypeAnnotation;

export function typed(name: string, type: t.TSType, optional = false): t.Identifier {
  return { ...t.identifier(name), typeAnnotation: annotation(type), optional };
}

export function restOf(name: string, element: t.TSType): t.RestElement {
  return { ...t.restElement(t.identifier(name)), typeAnnotation: annotation(arrayOf(element)) };
}

/** Inside a union or before `[]`, these would take in what follows or stands before. */
export function enclosed(type: t.TSType): t.TSType {
  const isLoose = t.isTSUnionType(type) || t.isTSIntersectionType(type) || t.isTSFunctionType(type);
  return isLoose ? t.tsParenthesizedType(type) : type;
}

export function arrayOf(element: t.TSType): t.TSType {
  return t.tsArrayType(enclosed(element));
}

export function keyNamed(name: string): t.Identifier | t.StringLiteral {
  return t.isValidIdentifier(name, false) ? t.identifier(name) : string(name);
}

export function property(name: string, type: t.TSType, optional = false): t.TSPropertySignature {
  return { ...t.tsPropertySignature(keyNamed(name), annotation(type)), optional };
}

/** `[key: string]: any` */
export function anyOtherKey(value: t.TSType = any()): t.TSIndexSignature {
  return t.tsIndexSignature([typed("key", t.tsStringKeyword())], annotation(value));
}

export function qualified(path: string[]): t.TSEntityName {
  const [first, ...rest] = path.map((name) => t.identifier(name));
  return rest.reduce<t.TSEntityName>((left, right) => t.tsQualifiedName(left, right), first);
}

export function reference(path: string[], args: t.TSType[] = []): t.TSTypeReference {
  return t.tsTypeReference(qualified(path), args.length > 0 ? t.tsTypeParameterInstantiation(args) : null);
}

/** Carries over what an editor shows on hover. */
export function documented<T extends t.Node>(node: T, doc: Doc): T {
  const tags = doc
    .tags("param", "returns", "return", "deprecated")
    .filter(({ tag, description }) => description.trim() || tag === "deprecated");
  const lines = [
    doc.description,
    ...tags.map(({ tag, name, description }) => `@${tag} ${name} ${description}`.trim()),
  ].flatMap((text) => (text ? text.split("\n") : []));
  if (lines.length === 0) return node;
  return t.addComment(
    node,
    "leading",
    lines.length === 1 ? `* ${lines[0]} ` : `*\n${lines.map((line) => ` * ${line}\n`).join("")} `,
  );
}

import { generate } from "@babel/generator";
import * as t from "@babel/types";
import { quote } from "./emit/emitter.ts";

export function print(node: t.Node, oneLine = false): string {
  return generate(node, { concise: oneLine }).code;
}

/** A string literal that keeps letters outside ASCII as they are. Left to itself, Babel would escape them. */
export function string(value: string): t.StringLiteral {
  return { ...t.stringLiteral(value), extra: { rawValue: value, raw: quote(value) } };
}

export function call(callee: string, ...args: t.Expression[]): t.CallExpression {
  return t.callExpression(t.identifier(callee), args);
}

export function constant(name: string, value: t.Expression): t.VariableDeclaration {
  return t.variableDeclaration("const", [t.variableDeclarator(t.identifier(name), value)]);
}

import { generate } from "@babel/generator";
import * as t from "@babel/types";
import { quote } from "../emit/emitter.ts";

export function print(node: t.Node, oneLine = false): string {
  return generate(node, { concise: oneLine }).code;
}

/** A string literal that keeps letters outside ASCII as they are. Left to itself, Babel would escape them. */
export function string(value: string): t.StringLiteral {
  return { ...t.stringLiteral(value), extra: { rawValue: value, raw: quote(value) } };
}

import * as t from "@babel/types";
import { type NonRootResult, type RootResult, stringify, tryParse } from "jsdoc-type-pratt-parser";
import { annotation, any, anyOtherKey, arrayOf, enclosed, property, restOf, typed } from "./nodes.ts";
import { string } from "./print.ts";
import type { TypeNames } from "./type-names.ts";

export interface DocType {
  type: t.TSType;
  /** `string=` */
  isOptional: boolean;
  /** `...string` */
  isRest: boolean;
}

const KEYWORDS = new Map<string, () => t.TSType>([
  ["string", t.tsStringKeyword],
  ["number", t.tsNumberKeyword],
  ["int", t.tsNumberKeyword],
  ["integer", t.tsNumberKeyword],
  ["float", t.tsNumberKeyword],
  ["boolean", t.tsBooleanKeyword],
  ["bool", t.tsBooleanKeyword],
  ["bigint", t.tsBigIntKeyword],
  ["symbol", t.tsSymbolKeyword],
  ["void", t.tsVoidKeyword],
  ["never", t.tsNeverKeyword],
  ["unknown", t.tsUnknownKeyword],
]);

function named(name: string, args: t.TSType[], names: TypeNames): t.TSType {
  if (names.own.has(name) && !KEYWORDS.has(name)) return names.resolve(name);
  if (/^array$/i.test(name)) return arrayOf(args[0] ?? any());
  if (/^(?:Object|object|Record)$/.test(name) && args.length === 2) return t.tsTypeLiteral([anyOtherKey(args[1])]);
  if (name === "true" || name === "false") return t.tsLiteralType(t.booleanLiteral(name === "true"));
  return KEYWORDS.get(name.toLowerCase())?.() ?? names.resolve(name, args);
}

function functionType(node: Extract<RootResult, { type: "JsdocTypeFunction" }>, names: TypeNames): t.TSType {
  const listed = node.parameters.filter(
    (item) => item.type !== "JsdocTypeKeyValue" || !["this", "new"].includes(item.key),
  );
  let isOptional = false;
  const parameters = listed.map((item, index) => {
    const isKeyed = item.type === "JsdocTypeKeyValue";
    const value = isKeyed ? item.right : item;
    const name = isKeyed && t.isValidIdentifier(item.key) ? item.key : `arg${index}`;
    const type = convert(value, names);
    isOptional ||= isKeyed ? item.optional : item.type === "JsdocTypeOptional";
    if (index < listed.length - 1 || !(isKeyed ? item.variadic : item.type === "JsdocTypeVariadic"))
      return typed(name, type, isOptional);
    return restOf(name, isKeyed ? any() : type);
  });
  return t.tsFunctionType(
    null,
    node.parenthesis ? parameters : [restOf("args", any())],
    annotation(convert(node.returnType, names)),
  );
}

function convert(node: RootResult | NonRootResult | undefined, names: TypeNames): t.TSType {
  const inner = (child: RootResult | NonRootResult | undefined): t.TSType => convert(child, names);
  switch (node?.type) {
    case "JsdocTypeName":
    case "JsdocTypeNamePath":
      return named(stringify(node), [], names);
    case "JsdocTypeGeneric":
      return named(stringify(node.left), node.elements.map(inner), names);
    case "JsdocTypeUnion":
      return t.tsUnionType(node.elements.map(inner).map(enclosed));
    case "JsdocTypeIntersection":
      return t.tsIntersectionType(node.elements.map(inner).map(enclosed));
    case "JsdocTypeNullable":
      return t.tsUnionType([enclosed(inner(node.element)), t.tsNullKeyword()]);
    case "JsdocTypeNotNullable":
    case "JsdocTypeOptional":
    case "JsdocTypeVariadic":
    case "JsdocTypeParenthesis":
      return inner(node.element);
    case "JsdocTypeNull":
      return t.tsNullKeyword();
    case "JsdocTypeUndefined":
      return t.tsUndefinedKeyword();
    case "JsdocTypeStringValue":
      return t.tsLiteralType(string(node.value));
    case "JsdocTypeNumber":
      return node.value >= 0 && Number.isFinite(node.value)
        ? t.tsLiteralType(t.numericLiteral(node.value))
        : t.tsNumberKeyword();
    case "JsdocTypeTuple":
      return t.tsTupleType(node.elements.map(inner));
    case "JsdocTypeFunction":
      return functionType(node, names);
    case "JsdocTypeObject": {
      const fields = new Map<string, t.TSTypeElement>();
      for (const field of node.elements) {
        if (field.type !== "JsdocTypeObjectField" || typeof field.key !== "string") return any();
        fields.set(field.key, property(field.key, inner(field.right), field.optional));
      }
      return t.tsTypeLiteral([...fields.values()]);
    }
    default:
      return any();
  }
}

/** A type as JSDoc, Closure or TypeScript write it. One that does not parse is `any`. */
export function docType(text: string, names: TypeNames): DocType {
  let root: RootResult | undefined;
  try {
    root = tryParse(text, ["typescript", "closure", "jsdoc"]);
  } catch {}
  return {
    type: convert(root, names),
    isOptional: root?.type === "JsdocTypeOptional",
    isRest: root?.type === "JsdocTypeVariadic",
  };
}

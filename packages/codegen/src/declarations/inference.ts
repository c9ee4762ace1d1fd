import * as t from "@babel/types";
import type { ast } from "@gtkds/core-parser";
import { type Analysis, dottedPath } from "@gtkds/lower";
import { type Doc, NO_DOC } from "./jsdoc.ts";
import { docType } from "./jsdoc-types.ts";
import { annotation, any, anyOtherKey, arrayOf, property, restOf, typed } from "./nodes.ts";
import type { TypeNames } from "./type-names.ts";

export interface Signature {
  parameters: (t.Identifier | t.RestElement)[];
  result: t.TSType;
}

const PRIMITIVES: Record<string, () => t.TSType> = {
  string: t.tsStringKeyword,
  number: t.tsNumberKeyword,
  boolean: t.tsBooleanKeyword,
  bigint: t.tsBigIntKeyword,
};

export function isFunction(node: ast.SyntaxNode | null | undefined): node is ast.FunctionNode {
  return Boolean(node?.type.includes("Function"));
}

/** The one type that all have, or `any`. */
export function commonType([first = any(), ...rest]: t.TSType[]): t.TSType {
  return rest.every((other) => t.isNodesEquivalent(first, other)) ? first : any();
}

/** What each `return` of a function gives. An included file may return anything. */
export function returnedValues({ body }: ast.FunctionNode): (ast.SyntaxNode | null | undefined)[] {
  if (body.type !== "BlockStatement") return [body];
  const values: (ast.SyntaxNode | null | undefined)[] = [];
  const pending: ast.SyntaxNode[] = [body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "ReturnStatement") values.push(node.argument);
    else if (node.type === "IncludeStatement") values.push(node);
    for (const child of Object.values(node).flat())
      if (/Statement$|^SwitchCase$|^CatchClause$/.test(child?.type)) pending.push(child);
  }
  return values;
}

/** Finds types in JSDoc comments and literals. */
export class Inference {
  readonly names: TypeNames;
  readonly #variadic: Set<ast.Node | null>;

  constructor(names: TypeNames, { references }: Analysis) {
    this.names = names;
    const readers = references.filter(({ binding }) => binding?.kind === "arguments");
    this.#variadic = new Set(readers.map(({ context }) => context.owner.thisOwner.node));
  }

  declared(doc: Doc, ...tags: string[]): t.TSType | undefined {
    const text = doc.typeText(...tags);
    return text === undefined ? undefined : docType(text, this.names).type;
  }

  typeOf(node: ast.SyntaxNode | null | undefined, doc = NO_DOC): t.TSType {
    if (isFunction(node)) {
      const { parameters, result } = this.signature(node, doc);
      return t.tsFunctionType(null, parameters, annotation(result));
    }
    switch (node?.type) {
      case "Literal":
        return node.regex ? this.names.resolve("RegExp") : (PRIMITIVES[typeof node.value] ?? any)();
      case "TemplateLiteral":
        return t.tsStringKeyword();
      case "UpdateExpression":
        return t.tsNumberKeyword();
      case "UnaryExpression":
        if (node.operator === "!") return t.tsBooleanKeyword();
        return node.operator === "-" && t.isTSNumberKeyword(this.typeOf(node.argument)) ? t.tsNumberKeyword() : any();
      case "BinaryExpression":
        return /^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(node.operator) ? t.tsBooleanKeyword() : any();
      case "ArrayExpression":
        return arrayOf(commonType(node.elements.map((element) => this.typeOf(element))));
      case "NewExpression":
        return this.names.resolve(dottedPath(node.callee) ?? "");
      case "ObjectExpression":
        return t.tsTypeLiteral([anyOtherKey()]);
      default:
        return any();
    }
  }

  /** `@param {Object} options` with `@param {number} options.size`, or a `@typedef` with its `@property`s. */
  fields(doc: Doc, tags: string[], prefix: string): t.TSType | undefined {
    const found = new Map<string, t.TSTypeElement>();
    for (const { name, type, optional } of doc.tags(...tags)) {
      const key = name.slice(prefix.length);
      if (!name.startsWith(prefix) || key.includes(".")) continue;
      const written = docType(type, this.names);
      found.set(key, property(key, this.fields(doc, tags, `${name}.`) ?? written.type, optional || written.isOptional));
    }
    return found.size > 0 ? t.tsTypeLiteral([...found.values()]) : undefined;
  }

  signature(node: ast.FunctionNode, doc: Doc): Signature {
    return { parameters: this.#parameters(node, doc), result: this.#result(node, doc) };
  }

  /** As in JavaScript, a parameter that no comment describes may be left out. */
  #parameters(node: ast.FunctionNode, doc: Doc): Signature["parameters"] {
    const tags = ["param", "arg", "argument"];
    const specs = doc.tags(...tags).filter(({ name }) => !name.includes("."));
    const used = new Set<string>();
    const listed = node.params.map((parameter, index) => {
      const target =
        parameter.type === "AssignmentPattern"
          ? parameter.left
          : parameter.type === "RestElement"
            ? parameter.argument
            : parameter;
      const own = target.type === "Identifier" ? target.name : undefined;
      const spec = own === undefined ? specs[index] : specs.find(({ name }) => name === own);
      let name = own ?? `arg${index}`;
      while (used.has(name) || !t.isValidIdentifier(name) || name === "arguments" || name === "eval") name += "_";
      used.add(name);
      const written = spec?.type ? docType(spec.type, this.names) : undefined;
      const fallback = parameter.type === "AssignmentPattern" ? this.typeOf(parameter.right) : any();
      const type = (spec && this.fields(doc, tags, `${spec.name}.`)) ?? written?.type ?? fallback;
      const isLast = index === node.params.length - 1;
      if (parameter.type === "RestElement" && !written?.isRest)
        return { name, type: t.isTSArrayType(type) ? type.elementType : any(), isRest: true };
      const isRequired = written && !written.isOptional && !spec?.optional && parameter.type !== "AssignmentPattern";
      return { name, type, isRest: isLast && written?.isRest, isRequired };
    });
    if (this.#variadic.has(node) && !listed.at(-1)?.isRest)
      listed.push({ name: used.has("rest") ? "rest$" : "rest", type: any(), isRest: true });
    const required = listed.findLastIndex(({ isRequired, isRest }) => isRequired && !isRest);
    return listed.map(({ name, type, isRest }, index) =>
      isRest ? restOf(name, type) : typed(name, type, index > required),
    );
  }

  #result(node: ast.FunctionNode, doc: Doc): t.TSType {
    const builtIn = (name: string, ...args: t.TSType[]): t.TSType => this.names.builtIn(name, args) as t.TSType;
    const declared = this.declared(doc, "returns", "return");
    if (node.generator) return declared ?? builtIn(node.async ? "AsyncGenerator" : "Generator");
    const isPromise = /^\s*!?Promise\b/.test(doc.typeText("returns", "return") ?? "");
    const type = declared ?? this.#returned(node);
    return node.async && !isPromise ? builtIn("Promise", type) : type;
  }

  #returned(node: ast.FunctionNode): t.TSType {
    const values = returnedValues(node);
    const last = node.body.type === "BlockStatement" ? node.body.body.at(-1)?.type : "ReturnStatement";
    // A method that only throws is there to be overridden.
    if (!values.some(Boolean)) return last === "ThrowStatement" ? any() : t.tsVoidKeyword();
    return last === "ReturnStatement" ? commonType(values.map((value) => this.typeOf(value))) : any();
  }
}

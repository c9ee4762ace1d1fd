import type * as ast from "../../ast.ts";
import { isLegacyLiteral } from "../notes.ts";
import { checkStrictName, checkStrictTarget, context } from "./context.ts";
import { giveUp } from "./give-up.ts";
import { regexpValue } from "./literals.ts";
import {
  ASSIGNS,
  eat,
  end,
  expect,
  isOnNewLine,
  next,
  notes,
  precedence,
  previousEnd,
  rescanAsRegexp,
  start,
  text,
  token,
  value,
  word,
} from "./scanner.ts";
import { parseFunction } from "./statements.ts";

/** `stopsAtIn` is for the first part of a `for` loop's head, where `in` is no operator. */
export function parseExpression(stopsAtIn = false): ast.Expression {
  const from = start;
  const first = parseAssignment(stopsAtIn);
  if (token !== ",") return first;
  const expressions = [first];
  while (eat(",")) expressions.push(parseAssignment(stopsAtIn));
  return { type: "SequenceExpression", start: from, end: previousEnd, expressions };
}

export function parseAssignment(stopsAtIn = false): ast.Expression {
  const from = start;
  let left = parseUnary();
  if (precedence === ASSIGNS) {
    const operator = token as ast.AssignmentOperator;
    const target = asTarget(left);
    next();
    const right = parseAssignment(stopsAtIn);
    return { type: "AssignmentExpression", start: from, end: previousEnd, operator, left: target, right };
  }
  if (precedence > 0) left = parseOperators(left, from, 0, stopsAtIn);
  if (token !== "?") return left;
  next();
  const consequent = parseAssignment();
  expect(":");
  const alternate = parseAssignment(stopsAtIn);
  return { type: "ConditionalExpression", start: from, end: previousEnd, test: left, consequent, alternate };
}

export function asTarget(node: ast.Expression): ast.Identifier | ast.MemberExpression {
  if (node.type === "MemberExpression") return node;
  if (node.type !== "Identifier") return giveUp();
  if (context.strict) checkStrictTarget(node);
  return node;
}

/** Takes every operator that binds more tightly than `lowest`. */
function parseOperators(first: ast.Expression, from: number, lowest: number, stopsAtIn: boolean): ast.Expression {
  let left = first;
  while (precedence > lowest && !(stopsAtIn && token === "in")) {
    const operator = token;
    const rank = precedence;
    next();
    const rightStart = start;
    let right = parseUnary();
    if (precedence > rank) right = parseOperators(right, rightStart, rank, stopsAtIn);
    const type = operator === "&&" || operator === "||" ? "LogicalExpression" : "BinaryExpression";
    left = { type, start: from, end: previousEnd, left, operator, right } as ast.Expression;
  }
  return left;
}

function parseUnary(): ast.Expression {
  const from = start;
  if (token !== "name") {
    const operator = token;
    switch (operator) {
      case "!":
      case "-":
      case "+":
      case "~":
      case "typeof":
      case "void":
      case "delete": {
        next();
        const argument = parseUnary();
        if (operator === "delete" && context.strict && argument.type === "Identifier") giveUp();
        return { type: "UnaryExpression", start: from, end: previousEnd, operator, prefix: true, argument };
      }
      case "++":
      case "--": {
        next();
        const argument = asTarget(parseUnary());
        return { type: "UpdateExpression", start: from, end: previousEnd, operator, prefix: true, argument };
      }
    }
  }
  const operand = parseLinks(token === "name" ? parseName() : parseAtom(), from, true);
  if ((token !== "++" && token !== "--") || isOnNewLine) return operand;
  const operator = token;
  next();
  const argument = asTarget(operand);
  return { type: "UpdateExpression", start: from, end: previousEnd, operator, prefix: false, argument };
}

/** The `.b`, `[c]` and `(d)` after `a`. */
function parseLinks(head: ast.Expression, from: number, takesCalls: boolean): ast.Expression {
  for (let object = head; ; ) {
    if (token === "." || token === "[") {
      const computed = token === "[";
      next();
      const property = computed ? parseExpression() : parseWord();
      if (computed) expect("]");
      object = { type: "MemberExpression", start: from, end: previousEnd, object, property, computed, optional: false };
    } else if (token === "(" && takesCalls) {
      const list = parseArguments();
      const to = previousEnd;
      object = { type: "CallExpression", start: from, end: to, callee: object, arguments: list, optional: false };
    } else return object;
  }
}

/** A list that grows by `push` has room for 17, so the commonest lengths are made as literals. */
function parseArguments(): ast.Expression[] {
  next();
  if (eat(")")) return [];
  const first = parseAssignment();
  if (eat(")")) return [first];
  expect(",");
  const second = parseAssignment();
  if (eat(")")) return [first, second];
  const list = [first, second];
  while (eat(",")) list.push(parseAssignment());
  expect(")");
  return list.slice();
}

/** A name or a keyword, as a property may be named. */
function parseWord(): ast.Identifier {
  if (token !== "name" && token !== word) giveUp();
  const node: ast.Identifier = { type: "Identifier", start, end, name: word };
  next();
  return node;
}

export function parseName(): ast.Identifier {
  if (token !== "name") giveUp();
  if (context.strict) checkStrictName(word);
  return parseWord();
}

function parseLiteral(known: ast.Literal["value"]): ast.Literal {
  const raw = token === word ? word : text.slice(start, end);
  const node: ast.Literal = { type: "Literal", start, end, value: known, raw };
  if (isLegacyLiteral(node)) {
    if (context.strict && !isValidWhenStrict(raw)) giveUp();
    notes.legacyLiterals.push(node);
  }
  next();
  return node;
}

/** Strict code allows `"\0"`, and a digit after an escaped backslash. */
function isValidWhenStrict(raw: string): boolean {
  return raw[0] !== "0" && !/\\\d/.test(raw.replace(/\\(?:\\|0(?!\d))/g, " "));
}

function parseRegexp(): ast.Literal {
  rescanAsRegexp();
  const raw = text.slice(start, end);
  const slash = raw.lastIndexOf("/");
  const regex = { pattern: raw.slice(1, slash), flags: raw.slice(slash + 1) };
  const node: ast.Literal = { type: "Literal", start, end, value: regexpValue(regex.pattern, regex.flags), raw, regex };
  next();
  return node;
}

function parseAtom(): ast.Expression {
  const from = start;
  switch (token) {
    case "<string>":
    case "<number>":
      return parseLiteral(value);
    case "this":
      next();
      return { type: "ThisExpression", start: from, end: previousEnd };
    case "(": {
      next();
      const inner = parseExpression();
      expect(")");
      return inner;
    }
    case "function":
      next();
      return parseFunction("FunctionExpression", from, (token as string) === "name" ? parseName() : null);
    case "true":
    case "false":
      return parseLiteral(token === "true");
    case "null":
      return parseLiteral(null);
    case "{":
      return parseObject();
    case "[":
      return parseArray();
    case "new": {
      next();
      const calleeStart = start;
      const callee = parseLinks(parseAtom(), calleeStart, false);
      const list = (token as string) === "(" ? parseArguments() : [];
      return { type: "NewExpression", start: from, end: previousEnd, callee, arguments: list };
    }
    case "/":
    case "/=":
      return parseRegexp();
    default:
      return parseName();
  }
}

function parseArray(): ast.ArrayExpression {
  const from = start;
  const elements: (ast.Expression | null)[] = [];
  for (next(); !eat("]"); ) {
    elements.push(token === "," ? null : parseAssignment());
    if (token !== "]") expect(",");
  }
  return { type: "ArrayExpression", start: from, end: previousEnd, elements: elements.slice() };
}

function parseKey(): ast.Identifier | ast.Literal {
  return token === "<string>" || token === "<number>" ? parseLiteral(value) : parseWord();
}

function parseObject(): ast.ObjectExpression {
  const from = start;
  const properties: ast.Property[] = [];
  let hasPrototype = false;
  for (next(); !eat("}"); ) {
    const property = parseProperty();
    const { key } = property;
    if (key.type === "Identifier" ? key.name === "__proto__" : (key as ast.Literal).value === "__proto__") {
      if (hasPrototype) giveUp();
      hasPrototype = true;
    }
    properties.push(property);
    if (token !== "}") expect(",");
  }
  return { type: "ObjectExpression", start: from, end: previousEnd, properties: properties.slice() };
}

function parseProperty(): ast.Property {
  const from = start;
  let key = parseKey();
  let kind: ast.Property["kind"] = "init";
  let value: ast.Expression;
  if (eat(":")) value = parseAssignment();
  else {
    kind = key.type === "Identifier" && (key.name === "get" || key.name === "set") ? key.name : giveUp();
    key = parseKey();
    value = parseFunction("FunctionExpression", start, null);
    if (value.params.length !== (kind === "get" ? 0 : 1)) giveUp();
    // acorn notes this only for a function with the keyword.
    (value as ast.FunctionNode).paramsStart = undefined;
  }
  const to = previousEnd;
  return { type: "Property", start: from, end: to, method: false, shorthand: false, computed: false, key, value, kind };
}

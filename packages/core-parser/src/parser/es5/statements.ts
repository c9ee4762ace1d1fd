import type * as ast from "../../ast.ts";
import { checkStrictTarget, context, setContext } from "./context.ts";
import { asTarget, parseAssignment, parseExpression, parseName } from "./expressions.ts";
import { giveUp } from "./give-up.ts";
import { eat, expect, isOnNewLine, next, notes, previousEnd, start, token, word } from "./scanner.ts";

/** `token`, for a test that follows a move. The type checker takes the variable to be as it was. */
const isAt = (wanted: string): boolean => token === wanted;

function mayEndHere(): boolean {
  return isOnNewLine || token === "}" || token === "<end>";
}

function endStatement(): void {
  if (token === ";") next();
  else if (mayEndHere()) notes.omittedSemicolons.push(previousEnd, start);
  else giveUp();
}

/** The statements of a script or a function, up to `closer`. A "use strict" among the first takes effect. */
export function parseBody(closer: string): ast.Statement[] {
  const body: ast.Statement[] = [];
  const legacyCount = notes.legacyLiterals.length;
  while (token === "<string>") {
    const statement = parseStatement() as ast.ExpressionStatement;
    body.push(statement);
    if (statement.expression.type !== "Literal") break;
    statement.directive = (statement.expression.raw as string).slice(1, -1);
    if (statement.directive !== "use strict") continue;
    if (notes.legacyLiterals.length > legacyCount) giveUp();
    context.strict = true;
  }
  while (token !== closer) body.push(parseListItem());
  return body.slice();
}

function parseListItem(): ast.Statement {
  if (token !== "function") return parseStatement();
  const from = start;
  next();
  return parseFunction("FunctionDeclaration", from, parseName());
}

type FunctionOf<Type> = Extract<ast.FunctionDeclaration | ast.FunctionExpression, { type: Type }>;

/** From the parameters on. */
export function parseFunction<Type extends "FunctionDeclaration" | "FunctionExpression">(
  type: Type,
  from: number,
  id: ast.Identifier | null,
): FunctionOf<Type> {
  const paramsStart = start;
  const params: ast.Identifier[] = [];
  expect("(");
  if (token !== ")") {
    do params.push(parseName());
    while (eat(","));
  }
  expect(")");
  const outer = context;
  setContext({ strict: outer.strict, mayReturn: true, targets: [] });
  const bodyStart = start;
  expect("{");
  const statements = parseBody("}");
  if (context.strict) checkStrictHead(id, params);
  setContext(outer);
  next();
  const end = previousEnd;
  const body: ast.BlockStatement = { type: "BlockStatement", start: bodyStart, end, body: statements };
  // biome-ignore format: one line says it
  const node = { type, start: from, end, id, expression: false, generator: false, async: false, paramsStart, params: params.slice(), body };
  return node as ast.Node as FunctionOf<Type>;
}

function checkStrictHead(id: ast.Identifier | null, params: ast.Identifier[]): void {
  if (id) checkStrictTarget(id);
  for (const param of params) checkStrictTarget(param);
  if (params.length > 1 && new Set(params.map(({ name }) => name)).size < params.length) giveUp();
}

function parseStatement(): ast.Statement {
  const from = start;
  switch (token) {
    case "name":
      // In the dialect, a block on the next line belongs to it.
      if (word === "unittest") giveUp();
      break;
    case "var": {
      const declaration = parseVar(false);
      endStatement();
      declaration.end = previousEnd;
      return declaration;
    }
    case "if":
      return parseIf();
    case "return": {
      if (!context.mayReturn) giveUp();
      next();
      const argument = isAt(";") || mayEndHere() ? null : parseExpression();
      endStatement();
      return { type: "ReturnStatement", start: from, end: previousEnd, argument };
    }
    case "{":
      return parseBlock();
    default: {
      const statement = parseRareStatement(from);
      if (statement) return statement;
    }
  }
  const mayBeLabel = token === "name";
  const expression = parseExpression();
  if (mayBeLabel && expression.type === "Identifier" && eat(":")) return parseLabelled(expression);
  endStatement();
  return { type: "ExpressionStatement", start: from, end: previousEnd, expression };
}

function parseRareStatement(from: number): ast.Statement | undefined {
  switch (token) {
    case "for":
      return parseFor();
    case "break":
    case "continue":
      return parseJump();
    case "switch":
      return parseSwitch();
    case "try":
      return parseTry();
    case "while": {
      const test = parseHead();
      const body = parseLoopBody();
      return { type: "WhileStatement", start: from, end: previousEnd, test, body };
    }
    case "do": {
      next();
      const body = parseLoopBody();
      const test = isAt("while") ? parseHead() : giveUp();
      eat(";");
      return { type: "DoWhileStatement", start: from, end: previousEnd, body, test };
    }
    case "throw": {
      next();
      const argument = isOnNewLine ? giveUp() : parseExpression();
      endStatement();
      return { type: "ThrowStatement", start: from, end: previousEnd, argument };
    }
    case "with": {
      const object = context.strict ? giveUp() : parseHead();
      const body = parseStatement();
      return { type: "WithStatement", start: from, end: previousEnd, object, body };
    }
    case "debugger":
      next();
      endStatement();
      return { type: "DebuggerStatement", start: from, end: previousEnd };
    case ";":
      next();
      return { type: "EmptyStatement", start: from, end: previousEnd };
    // A function as the body of an `if` or a label has rules of its own.
    case "function":
      return giveUp();
  }
  return undefined;
}

/** A keyword, and the expression in parentheses after it. */
function parseHead(): ast.Expression {
  next();
  expect("(");
  const expression = parseExpression();
  expect(")");
  return expression;
}

function parseBlock(): ast.BlockStatement {
  const from = start;
  const body: ast.Statement[] = [];
  for (expect("{"); token !== "}"; ) body.push(parseListItem());
  next();
  return { type: "BlockStatement", start: from, end: previousEnd, body: body.slice() };
}

function parseBinding(): ast.Identifier {
  const id = parseName();
  if (context.strict) checkStrictTarget(id);
  return id;
}

function parseDeclarator(stopsAtIn: boolean): ast.VariableDeclarator {
  next();
  const id = parseBinding();
  const init = eat("=") ? parseAssignment(stopsAtIn) : null;
  return { type: "VariableDeclarator", start: id.start, end: previousEnd, id, init };
}

function parseVar(stopsAtIn: boolean): ast.VariableDeclaration {
  const from = start;
  const declarations = [parseDeclarator(stopsAtIn)];
  while (token === ",") declarations.push(parseDeclarator(stopsAtIn));
  return { type: "VariableDeclaration", start: from, end: previousEnd, declarations, kind: "var" };
}

function parseBranch(): ast.IfStatement {
  const from = start;
  const test = parseHead();
  const consequent = parseStatement();
  return { type: "IfStatement", start: from, end: previousEnd, test, consequent, alternate: null };
}

/** An `else if` chain is read in a loop, as it can be longer than the stack is deep. */
function parseIf(): ast.IfStatement {
  const first = parseBranch();
  let last = first;
  while (!last.alternate && eat("else")) {
    if (token === "if") last = last.alternate = parseBranch();
    else last.alternate = parseStatement();
  }
  for (let node = first; node !== last; node = node.alternate as ast.IfStatement) node.end = previousEnd;
  last.end = previousEnd;
  return first;
}

function parseLoopBody(): ast.Statement {
  context.targets.push({ name: null, isLoop: true });
  const body = parseStatement();
  context.targets.pop();
  return body;
}

function parseFor(): ast.ForStatement | ast.ForInStatement {
  const from = start;
  next();
  expect("(");
  const init = token === ";" ? null : token === "var" ? parseVar(true) : parseExpression(true);
  if (init && eat("in")) {
    const isVar = init.type === "VariableDeclaration";
    if (isVar && (init.declarations.length > 1 || init.declarations[0].init)) giveUp();
    const left = isVar ? init : asTarget(init);
    const right = parseExpression();
    expect(")");
    const body = parseLoopBody();
    return { type: "ForInStatement", start: from, end: previousEnd, left, right, body };
  }
  expect(";");
  const test = token === ";" ? null : parseExpression();
  expect(";");
  const update = token === ")" ? null : parseExpression();
  expect(")");
  const body = parseLoopBody();
  return { type: "ForStatement", start: from, end: previousEnd, init, test, update, body };
}

function parseJump(): ast.BreakStatement | ast.ContinueStatement {
  const from = start;
  const isBreak = token === "break";
  next();
  const label = token === ";" || mayEndHere() ? null : parseName();
  endStatement();
  const wanted = label?.name ?? null;
  if (!context.targets.some(({ name, isLoop }) => name === wanted && (isBreak || isLoop))) giveUp();
  return { type: isBreak ? "BreakStatement" : "ContinueStatement", start: from, end: previousEnd, label };
}

function parseLabelled(label: ast.Identifier): ast.LabeledStatement {
  const { targets } = context;
  if (targets.some(({ name }) => name === label.name)) giveUp();
  targets.push({ name: label.name, isLoop: token === "for" || token === "while" || token === "do" });
  const body = parseStatement();
  targets.pop();
  return { type: "LabeledStatement", start: label.start, end: previousEnd, body, label };
}

function parseSwitch(): ast.SwitchStatement {
  const from = start;
  const discriminant = parseHead();
  const cases: ast.SwitchCase[] = [];
  context.targets.push({ name: null, isLoop: false });
  for (expect("{"); token !== "}"; ) {
    const caseStart = start;
    const test = eat("case") ? parseExpression() : null;
    if (!test && (!eat("default") || cases.some((other) => !other.test))) giveUp();
    const consequent: ast.Statement[] = [];
    for (expect(":"); !isAt("}") && !isAt("case") && !isAt("default"); ) consequent.push(parseListItem());
    cases.push({ type: "SwitchCase", start: caseStart, end: previousEnd, consequent: consequent.slice(), test });
  }
  context.targets.pop();
  next();
  return { type: "SwitchStatement", start: from, end: previousEnd, discriminant, cases };
}

function parseCatch(): ast.CatchClause {
  const from = start;
  next();
  expect("(");
  const param = parseBinding();
  expect(")");
  const body = parseBlock();
  return { type: "CatchClause", start: from, end: previousEnd, param, body };
}

function parseTry(): ast.TryStatement {
  const from = start;
  next();
  const block = parseBlock();
  const handler = token === "catch" ? parseCatch() : null;
  const finalizer = eat("finally") ? parseBlock() : null;
  if (!handler && !finalizer) giveUp();
  return { type: "TryStatement", start: from, end: previousEnd, block, handler, finalizer };
}

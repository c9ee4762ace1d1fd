import { tokTypes as tt } from "acorn";
import type * as ast from "../ast.ts";
import { SCOPE } from "./acorn-internals.ts";
import { isDialectClass, isDialectMember, Lookahead, MODIFIERS, otherSpelling } from "./class-style.ts";
import { ScriptParser } from "./script-parser.ts";
import { SyntaxFault } from "./syntax-fault.ts";

const FUNCTION_LIKE = SCOPE.function | SCOPE.staticBlock | SCOPE.fieldInitializer;

/** Adds gtkDS to a script: classes, `include`, `unittest`, and `import` and `export` in non-strict code. */
export class DialectParser extends ScriptParser {
  /** Off for `lang: "js"`. With a class for each, V8 would optimise all of acorn for neither in a build that has both. */
  isDialect = true;

  override parseItem(place: ast.Place): ast.AnyStatement | ast.ClassMember | undefined {
    return place.holds === "members" ? this.#parseMember() : super.parseItem(place);
  }

  override parseStatement(context: string | null, topLevel?: boolean, exports?: object): ast.AnyStatement {
    if (!this.isDialect) return super.parseStatement(context, topLevel, exports);
    const { type, value } = this;
    if (type === tt.name) {
      if (value === "include" && this.#atInclude()) return this.#parseInclude(topLevel ? "top-level" : "statements");
      if (value === "unittest" && this.#atUnitTest(topLevel)) return this.#parseUnitTest(topLevel);
    } else if (type === tt._class) {
      if (isDialectClass(this.input, this.end)) return this.#parseDialectClass();
    } else if (type === tt._import || type === tt._export) {
      const { token } = new Lookahead(this.input, this.end);
      if (!topLevel && token !== "(" && token !== ".") this.raise(this.start, `'${value}' is valid only at top level`);
    }
    return super.parseStatement(context, topLevel, exports);
  }

  override parseImport(start: ast.Node): ast.ImportDeclaration {
    const node = super.parseImport(start);
    this.noteSpecifier(node.source);
    return node;
  }

  override parseExport(start: ast.Node, exports?: object): ast.ModuleDeclaration {
    // acorn would look for the `id` of a declaration, which a gtkDS class does not have.
    const ahead = new Lookahead(this.input, this.end);
    if (ahead.token === "class" && isDialectClass(this.input, ahead.start + ahead.token.length)) {
      this.next();
      const node = Object.assign(start, { declaration: this.#parseDialectClass(), specifiers: [], source: null });
      return this.finishNode(node as unknown as ast.ExportNamedDeclaration, "ExportNamedDeclaration");
    }
    const node = super.parseExport(start, exports);
    if ("source" in node) this.noteSpecifier(node.source);
    return node;
  }

  override parseExportDefaultDeclaration(): ast.Node {
    if (this.type !== tt._class || !isDialectClass(this.input, this.end)) return super.parseExportDefaultDeclaration();
    const node = this.#parseDialectClass();
    if (node.path.length > 1) this.raise(node.path[0].start, "declare a dotted class first, then export it");
    return node;
  }

  override parseClassElement(allowsSuper: boolean): ast.Node | null {
    if (this.isDialect && isDialectMember(new Lookahead(this.input, this.start))) this.#refuseMixedMember("ES2015");
    return super.parseClassElement(allowsSuper);
  }

  #atInclude(): boolean {
    const ahead = new Lookahead(this.input, this.end);
    if (this.containsEsc || ahead.startsLine) return false;
    // With a word after it, it is no valid use of a name either.
    if (ahead.isWord && !/^in(?:stanceof)?$/.test(ahead.token))
      this.raise(ahead.start, "the path of an include must be in quotes");
    return ahead.isString;
  }

  /** What is valid in a file that is included at the current token. */
  placeHere(holds: ast.Place["holds"]): ast.Place {
    const scopes = this.scopeStack.map(({ flags }) => flags).filter((flags) => flags & FUNCTION_LIKE);
    const thisScope = scopes.findLastIndex((flags) => !(flags & SCOPE.arrow));
    return {
      holds,
      strict: this.strict,
      scopes: scopes.slice(Math.max(thisScope, 0)),
      labels: this.labels.map(({ name, kind }) => ({ name, kind })),
      inNativeClass: this.privateNameStack.length > 0,
    };
  }

  #parseInclude(holds: ast.Place["holds"]): ast.IncludeStatement {
    const node = this.startNode<ast.IncludeStatement>();
    node.place = this.placeHere(holds);
    this.next();
    node.source = this.parseLiteral(this.value) as ast.IncludeStatement["source"];
    this.semicolon();
    this.notes.includes.push(node);
    return this.finishNode(node, "IncludeStatement");
  }

  #atUnitTest(topLevel: boolean | undefined): boolean {
    const ahead = new Lookahead(this.input, this.end);
    return ahead.token === "{" ? topLevel || !ahead.startsLine : ahead.isString && !ahead.startsLine;
  }

  #parseUnitTest(topLevel: boolean | undefined): ast.UnitTest {
    if (!topLevel) this.raise(this.start, "'unittest' is valid only at top level");
    const node = this.startNode<ast.UnitTest>();
    this.next();
    node.name = this.type === tt.string ? (this.parseLiteral(this.value).value as string) : null;
    if (this.type !== tt.braceL) this.unexpected();
    const test = this.startNode<ast.ArrowFunctionExpression>();
    this.#inFunction(test, SCOPE.async | SCOPE.arrow, () => {
      test.params = [];
      this.parseFunctionBody(test, true, false, false);
    });
    node.test = this.finishNode(test, "ArrowFunctionExpression");
    return this.finishNode(node, "UnitTest");
  }

  #parseDialectClass(): ast.DialectClass {
    const node = this.startNode<ast.DialectClass>();
    this.next();
    node.path = this.#parsePath();
    if (node.path.length === 1) this.checkLValSimple(node.path[0]);
    node.base = this.eat(tt._extends) || this.eatContextual("extend") ? this.#parsePath() : null;
    node.bodyStart = this.start;
    node.members = [];
    this.expect(tt.braceL);
    while (this.type !== tt.braceR && this.type !== tt.eof) {
      const member = this.#parseMember();
      if (member) node.members.push(member);
    }
    this.expect(tt.braceR);
    return this.finishNode(node, "DialectClass");
  }

  #parsePath(): ast.Identifier[] {
    const path = [this.parseIdent()];
    while (this.eat(tt.dot)) path.push(this.parseIdent(true));
    return path;
  }

  #parseMember(): ast.ClassMember | undefined {
    if (this.eat(tt.semi)) return undefined;
    if (this.isContextual("include") && this.#atInclude()) return this.#parseInclude("members");
    const hasKeyword = this.type === tt._function || this.type === tt._var || this.type === tt._const;
    if (!hasKeyword && !isDialectMember(new Lookahead(this.input, this.start))) this.#refuseMixedMember("gtkDS");
    const node = this.startNode<ast.DialectFields | ast.DialectMethod>();
    const modifiers = new Set<unknown>();
    while (this.type === tt.name && MODIFIERS.has(this.value as string) && !modifiers.has(this.value)) {
      modifiers.add(this.value);
      this.next();
    }
    node.static = modifiers.has("static");
    node.override = modifiers.has("override");
    node.access = (["private", "protected", "public"] as const).find((word) => modifiers.has(word)) ?? null;
    if (this.eat(tt._function)) return this.#parseMethod(node as ast.DialectMethod, modifiers.has("async"));
    if (modifiers.has("async") || (this.type !== tt._var && this.type !== tt._const)) this.unexpected();
    return this.#parseFields(node as ast.DialectFields);
  }

  #parseFields(node: ast.DialectFields): ast.DialectFields {
    node.kind = this.value as "var" | "const";
    node.fields = [];
    this.next();
    do {
      const field = this.startNode<ast.DialectField>();
      field.key = this.#parseMemberName(node.static);
      field.value = this.eat(tt.eq) ? this.parseMaybeAssign() : null;
      node.fields.push(this.finishNode(field, "DialectField"));
    } while (this.eat(tt.comma));
    this.semicolon();
    return this.finishNode(node, "DialectFields");
  }

  #parseMethod(node: ast.DialectMethod, isAsync: boolean): ast.DialectMethod {
    const isGenerator = this.eat(tt.star);
    node.kind = "method";
    node.key = this.#parseMemberName(node.static);
    if ((node.key.name === "get" || node.key.name === "set") && this.type !== tt.parenL && !isAsync && !isGenerator) {
      node.kind = node.key.name;
      node.key = this.#parseMemberName(node.static);
    }
    const value = this.startNode<ast.FunctionExpression>();
    // Which method is the constructor is known only once all includes are read, so `super(…)` is checked later.
    const flags = SCOPE.super | SCOPE.directSuper | (isAsync ? SCOPE.async : 0) | (isGenerator ? SCOPE.generator : 0);
    this.#inFunction(value, flags, () => {
      this.parseFunctionParams(value);
      this.parseFunctionBody(value, false, false, false);
    });
    const { params } = value;
    if (node.kind === "get" && params.length > 0) this.raise(value.start, "a getter takes no parameter");
    if (node.kind === "set" && (params.length !== 1 || params[0].type === "RestElement")) {
      this.raise(value.start, "a setter takes exactly one parameter");
    }
    node.value = this.finishNode(value, "FunctionExpression");
    return this.finishNode(node, "DialectMethod");
  }

  #parseMemberName(isStatic: boolean): ast.Identifier {
    const key = this.parseIdent(true);
    if (isStatic && key.name === "prototype") this.raise(key.start, "a static member cannot be named 'prototype'");
    return key;
  }

  /** `parse` must end with `parseFunctionBody`, which leaves the scope. */
  #inFunction(node: ast.FunctionNode, flags: number, parse: () => void): void {
    const { yieldPos, awaitPos, awaitIdentPos } = this;
    this.initFunction(node);
    node.async = (flags & SCOPE.async) !== 0;
    node.generator = (flags & SCOPE.generator) !== 0;
    this.yieldPos = this.awaitPos = this.awaitIdentPos = 0;
    this.enterScope(SCOPE.function | flags);
    parse();
    this.yieldPos = yieldPos;
    this.awaitPos = awaitPos;
    this.awaitIdentPos = awaitIdentPos;
  }

  #refuseMixedMember(style: "gtkDS" | "ES2015"): never {
    const ahead = new Lookahead(this.input, this.start);
    if (!ahead.isWord && ahead.token !== "*" && ahead.token !== "#") this.unexpected();
    if (ahead.token === "include")
      this.raise(this.start, "only a gtkDS class can include members, by a string on the same line");
    throw new SyntaxFault(this, { code: "class-mixed-members", details: [style, otherSpelling(ahead, style)] });
  }
}

// For places that cannot run an ES module: Jest, and a classic worker.

import { type ast, nodesIn, type Output, parseModule } from "@gtkds/compiler";
import { analyze } from "eslint-scope";
import MagicString from "magic-string";
import { withEdits } from "./module-edits.ts";

type Identifier = Extract<ast.AnyNode, { type: "Identifier" }>;
type Name = Extract<ast.AnyNode, { type: "Identifier" | "Literal" }>;

const quoted = (name: Name): string => JSON.stringify(name.type === "Identifier" ? name.name : name.value);

/**
 * Takes `import` and `export` out of a module. All that they did happens in `prologue`, as it is done before the body.
 *
 *     import { a } from "m"; export var b = a();   →   var b = (0, _m0["a"])();
 *     prologue: const _m0 = link.import("m"); link.export("b", () => b);
 */
class Unlinking {
  readonly text: MagicString;
  readonly #code: string;
  readonly #tree: ast.Program;
  /** The start of each name that this adds. */
  readonly prefix: string;
  readonly #exports: string[] = [];
  readonly #imports: string[] = [];
  /** By local name, the expression that reads an import. */
  readonly #imported = new Map<string, string>();

  constructor(code: string) {
    this.#code = code;
    this.#tree = parseModule(code);
    this.text = new MagicString(code);
    let prefix = "_$link";
    while (code.includes(prefix)) prefix += "$";
    this.prefix = prefix;
    // An export may name an import that comes after it.
    for (const statement of this.#tree.body) this.#takeImports(statement);
    for (const statement of this.#tree.body) this.#takeExports(statement);
    if (this.#imported.size > 0 || /\bimport\s*[(./]/.test(code)) this.#redirectUses();
  }

  /** The exports come first, so that a cycle finds the functions. */
  get prologue(): string {
    return [...this.#exports, ...this.#imports].join(" ");
  }

  #export(name: string, value: string): void {
    this.#exports.push(`${this.prefix}.export(${name}, () => ${value});`);
  }

  #takeImports(statement: ast.AnyNode): void {
    if (!("source" in statement) || !statement.source || statement.type === "ImportExpression") return;
    const module = `${this.prefix}${this.#imports.length}`;
    this.#imports.push(`const ${module} = ${this.prefix}.import(${quoted(statement.source)});`);
    // Without it, the statements on either side might read as one.
    this.text.update(statement.start, statement.end, ";");
    if (statement.type === "ExportAllDeclaration") {
      if (statement.exported) this.#export(quoted(statement.exported), module);
      else this.#imports.push(`${this.prefix}.exportAll(${module});`);
      return;
    }
    for (const specifier of statement.specifiers) {
      if (specifier.type === "ExportSpecifier")
        this.#export(quoted(specifier.exported), `${module}[${quoted(specifier.local)}]`);
      else if (specifier.type === "ImportNamespaceSpecifier") this.#imported.set(specifier.local.name, module);
      else {
        const name = specifier.type === "ImportSpecifier" ? quoted(specifier.imported) : '"default"';
        this.#imported.set(specifier.local.name, `${module}[${name}]`);
      }
    }
  }

  #takeExports(statement: ast.AnyNode): void {
    if (statement.type === "ExportDefaultDeclaration") this.#takeDefault(statement);
    if (statement.type !== "ExportNamedDeclaration" || statement.source) return;
    // The compiler has moved the name of every exported declaration into a list.
    for (const { local, exported } of statement.specifiers) {
      const { name } = local as Identifier;
      this.#export(quoted(exported), this.#imported.get(name) ?? name);
    }
    this.text.update(statement.start, statement.end, ";");
  }

  #takeDefault({ start, end, declaration }: Extract<ast.AnyNode, { type: "ExportDefaultDeclaration" }>): void {
    const keywords = /^export(?:\s|\/\*[\s\S]*?\*\/|\/\/.*)+default/.exec(this.#code.slice(start, declaration.start));
    const keywordsEnd = start + (keywords?.[0].length ?? 0);
    const declared = declaration.type.endsWith("Declaration") && "id" in declaration ? declaration.id?.name : undefined;
    this.#export('"default"', declared ?? `${this.prefix}Default`);
    if (declared) this.text.update(start, keywordsEnd, ";");
    else {
      // As a property, a function with no name gets the name that the export would give it.
      this.text.update(start, keywordsEnd, `;const { default: ${this.prefix}Default } = { default:`);
      this.text.appendLeft(this.#code[end - 1] === ";" ? end - 1 : end, " };");
    }
  }

  /** Imports are live, so each use reads from the module anew. */
  #redirectUses(): void {
    const shorthands = new Set<ast.AnyNode>();
    const statementStarts = new Set<number>();
    const callees = new Set<ast.AnyNode>();
    this.#tree.range = [this.#tree.start, this.#tree.end];
    for (const [node] of nodesIn(this.#tree)) {
      // The analysis of scopes wants this.
      node.range = [node.start, node.end];
      if (node.type === "Property" && node.shorthand) shorthands.add(node.value);
      else if (node.type === "CallExpression") callees.add(node.callee);
      else if (node.type === "TaggedTemplateExpression") callees.add(node.tag);
      else if (node.type === "ExpressionStatement") statementStarts.add(node.start);
      else if (node.type === "ImportExpression")
        this.text.update(node.start, node.start + "import".length, `${this.prefix}.later`);
      else if (node.type === "MetaProperty" && node.meta.name === "import")
        this.text.update(node.start, node.end, `${this.prefix}.meta`);
    }
    const listed = this.#tree.body.filter(({ type }) => type === "ExportNamedDeclaration");
    const options = { ecmaVersion: 2022, sourceType: "module", ignoreEval: true, fallback: "iteration" };
    const scope = analyze(this.#tree, options).globalScope.childScopes[0];
    for (const [name, value] of this.#imported) {
      for (const use of new Set(scope.set.get(name)?.references.map(({ identifier }) => identifier as Identifier))) {
        if (listed.some(({ start, end }) => start <= use.start && use.start < end)) continue;
        // A call must not get the module for its `this`. And a bracket must not continue a line that has no semicolon.
        const called = statementStarts.has(use.start) ? `void 0, (0, ${value})` : `(0, ${value})`;
        this.text.update(
          use.start,
          use.end,
          shorthands.has(use) ? `${name}: ${value}` : callees.has(use) ? called : value,
        );
      }
    }
  }
}

/** `link` is the text of an object with the methods `import`, `export`, `exportAll` and `later`, and with `meta`. */
export function withoutModuleSyntax(output: Output, link: string): Output {
  const { text, prefix, prologue } = new Unlinking(output.code);
  // In a function of its own, the script may declare `module` or `require`, and its `this` is a module's.
  text.prepend(`(function (${prefix}) { "use strict"; ${prologue}\n`).append(`\n})(${link});\n`);
  return withEdits(output, text);
}

const NO_LINKS = `{
  export() {},
  import(specifier) { throw new SyntaxError("a classic worker cannot import '" + specifier + "': start it with { type: 'module' }"); },
  later: (specifier) => import(/* @vite-ignore */ specifier),
  meta: { url: location.href },
}`;

export function asClassicScript(output: Output): Output {
  return withoutModuleSyntax(output, NO_LINKS);
}

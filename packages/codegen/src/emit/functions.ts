import type { EvalScope, FunctionStart, Rewrites } from "@gtkds/lower";
import { Layer } from "../marks.ts";
import type { ModuleScope } from "../module-scope.ts";
import { bodyParts, selfText, setupText, variablesText } from "./body.ts";
import { type Emitters, quote } from "./emitter.ts";

function evalScopeText(scope: ModuleScope, described: EvalScope): string {
  if ("object" in described) return `{ object: ${described.object} }`;
  if ("constants" in described) {
    const entries = described.constants.map(
      ([name, value]) => `${name}: [() => ${typeof value === "string" ? quote(value) : value}]`,
    );
    return `{ variables: { ${entries.join(", ")} } }`;
  }
  const { variables, declared } = described;
  const listed = typeof variables === "string" ? `${variables}()` : variablesText(scope, variables);
  return `{ variables: ${listed}${declared ? `, declared: ${declared === true ? scope.global : declared}` : ""} }`;
}

function keyText(key: Rewrites["named-expression"]["name"]): string {
  return "text" in key ? quote(key.text) : key.variable;
}

function startText(scope: ModuleScope, { spelled, name, alias }: FunctionStart): string {
  const value = name === null ? spelled : `${scope.helper("named")}(${spelled}, ${quote(name)})`;
  return alias ? `${alias} = ${value}` : value;
}

export const functionEmitters = {
  // (a) => a.b  →  (a) => { var _$v; return a.b; }
  body(out, { node, body }) {
    const isBlock = node.body.type === "BlockStatement";
    const [before, behind] = bodyParts(out.scope, body, isBlock ? out.gapAfter(node.body.start + 1) : " ");
    if (isBlock) out.wrap({ start: node.body.start + 1, end: node.end - 1 }, before, behind, Layer.body);
    else
      out.wrap(
        { start: node.bodyStart as number, end: node.end },
        `{${before} return `,
        `;${behind || " "}}`,
        Layer.arrowBody,
      );
  },

  // function f(a = b.c) {}  →  function f(a = (((_$v) => …)())) {}
  temporaries(out, { node, names }) {
    out.wrap(node, `(((${names.join(", ")}) => `, ")())", Layer.temporaries);
  },

  // if (a) function f() {}  →  if (a) { function f() {} f_$hoist(f); }
  "block-function"(out, { node, spelled, braces, start, hoister }) {
    const starting = start ? ` ${startText(out.scope, start)};` : "";
    const hoisting = hoister === null ? "" : ` ${hoister}(${spelled});`;
    out.wrap(node, braces ? "{ " : "", `${starting}${hoisting}${braces ? " }" : ""}`, Layer.statement);
  },

  // { function yield() {} }  →  { _$named(yield_$, "yield"); function yield_$() {} }
  "block-start"(out, { block, start }) {
    out.startBlockWith(block, startText(out.scope, start));
  },

  // function f() {}  →  function f_$global() { return f; function f() {} }
  // Declared as it is, it would hide the global from the whole module. Its own lines stay as they are.
  "global-function"(out, { node, maker }) {
    const indentation = out.indentationBefore(node.start);
    const gap = indentation === undefined ? " " : `\n${indentation}`;
    const isOneLine = !out.text.slice(node.start, node.end).includes("\n");
    out.wrap(
      node,
      `function ${maker}() { return ${node.id?.name};${gap}`,
      isOneLine ? `${gap}}` : "}",
      Layer.statement,
    );
  },

  // var f = function () {}  →  var f = (_$named(function _$self1() {}, "f"))
  "named-expression"(out, { node, added, name }) {
    if (added) out.insert(node.paramsStart as number, added);
    const helper = out.scope.helper("text" in name ? "named" : "namedByKey");
    out.wrap(node, `(${helper}(`, `, ${keyText(name)}))`, Layer.check);
  },

  // class await {}  →  class await_$ { static { _$named(this, "await"); } }
  "named-class"(out, { node, name }) {
    const start = node.body.start + 1;
    out.wrap(
      { start, end: node.end - 1 },
      ` static { ${out.scope.helper("named")}(this, ${quote(name)}); }`,
      "",
      Layer.body,
    );
  },

  // { [key]() {} }  →  { [_$key1 = _$propertyKey(key)]() {} }
  "hold-key"(out, { node, variable }) {
    out.wrapArgument(node, `${variable} = ${out.scope.helper("propertyKey")}(`, ")");
  },

  // { m() {} }  →  (_$literal1 = { m() {} }, _$self1 = _$ownFunction(_$literal1, "m", "value"), _$literal1)
  "hold-methods"(out, { node, literal, methods }) {
    const taken = methods.map(
      ({ self, key, part }) => `, ${self} = ${out.scope.helper("ownFunction")}(${literal}, ${keyText(key)}, "${part}")`,
    );
    out.wrap(node, `(${literal} = `, `${taken.join("")}, ${literal})`, Layer.own);
  },

  // arguments.callee  →  _$self1
  callee(out, { node, self }) {
    out.replace(node.start, node.end, selfText(self));
  },

  // arguments[i]  →  (arguments.length > 0 && (arguments[0] = a), arguments)[i]
  "sync-arguments"(out, { node, parameters }) {
    const copies = parameters.map((name, i) =>
      name ? `arguments.length > ${i} && (arguments[${i}] = ${name}), ` : "",
    );
    out.wrap(node, `(${copies.join("")}`, ")", Layer.own);
  },

  // arguments[i] = x  →  (_$v = arguments[i] = x, arguments.length > 0 && (a = arguments[0]), _$v)
  "sync-parameters"(out, { node, parameters }) {
    const { value } = out.scope.names;
    const copies = parameters.map((name, i) => `, arguments.length > ${i} && (${name} = arguments[${i}])`);
    out.wrap(node, `(${value} = `, `${copies.join("")}, ${value})`, Layer.check);
  },

  // f.caller  →  (_$activation(f)).caller
  activation(out, { node }) {
    out.wrapArgument(node, `(${out.scope.helper("activation")}(`, "))");
  },

  // { let a, b; … }  →  { const _$scope1 = () => ({ a: […], b: […] }); let a, b; … }
  "block-setup"(out, { block, setup }) {
    out.wrap({ start: block.start + 1, end: block.end - 1 }, ` ${setupText(out.scope, setup)}`, "", Layer.body);
  },

  // eval(code)  →  _$directEval(eval, { scopes: […], self: () => _$this, newTarget: new.target })(code)
  "direct-eval"(out, { callee, scopes, strict, receiver, inMethod, inNativeClass }) {
    const { scope } = out;
    const { value } = scope.names;
    const fields = [`scopes: [${scopes.map((described) => evalScopeText(scope, described)).join(", ")}]`];
    if (strict) fields.push("strict: true");
    if (receiver) fields.push(`self: () => ${scope.receiver(receiver)}`, "newTarget: new.target");
    if (inMethod) fields.push(`inherited: (${value}) => super[${value}]`);
    if (inNativeClass) fields.push(`native: (${value}) => eval(${value})`);
    out.wrap(callee, `${scope.helper("directEval")}(`, `, { ${fields.join(", ")} })`, Layer.operand);
  },
} satisfies Emitters;

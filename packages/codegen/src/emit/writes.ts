import { type ast, nextTokenStart, operatorStart } from "@gtkds/core-parser";
import type { WriteNode } from "@gtkds/lower";
import { Layer } from "../marks.ts";
import type { ModuleScope } from "../module-scope.ts";
import { checkedText, readText, writeParts } from "./access.ts";
import { type Emitter, type Emitters, quote } from "./emitter.ts";

/** A write, taken apart so that the store can be spelled another way. */
interface Expansion {
  /** The end of the operator, or of the node if no value follows. */
  valueStart: number;
  /** What goes before and behind the source's value to make the new one. */
  before: string;
  behind: string;
  /** What goes around the store to make the expression's result. */
  result: [string, string];
}

function expand(out: Emitter, node: WriteNode, target: ast.Node, isDiscarded: boolean, read: () => string): Expansion {
  if (node.type === "UpdateExpression") {
    const { value, previous } = out.scope.names;
    const keepsOld = !node.prefix && !isDiscarded;
    const step = keepsOld ? `${previous} = ${value}${node.operator}, ${value}` : `${node.operator}${value}`;
    return {
      valueStart: node.end,
      before: `(${value} = ${read()}, ${step})`,
      behind: "",
      result: ["(", keepsOld ? `, ${previous})` : ")"],
    };
  }
  const operator = node.type === "VariableDeclarator" ? "=" : node.operator;
  const operatorEnd = operatorStart(out.text, target.end) + operator.length;
  const valueStart =
    out.text[operatorEnd] === " " && nextTokenStart(out.text, operatorEnd) === operatorEnd + 1
      ? operatorEnd + 1
      : operatorEnd;
  if (operator === "=") return { valueStart, before: "", behind: "", result: ["", ""] };
  return { valueStart, before: `${read()} ${operator.slice(0, -1)} (`, behind: ")", result: ["", ""] };
}

/** What goes around a statement to run `recover` if it throws. */
function tryParts({ error }: ModuleScope, recover: string): [string, string] {
  return ["try { ", ` } catch (${error}) { ${recover}; }`];
}

function ignoreText(scope: ModuleScope, owner: string, key: string): string {
  return `${scope.helper("ignoreRefusal")}(${scope.error}, ${owner}, ${key})`;
}

/**
 * One function for each name, or for each place with a computed key: a shared one would be slow for every caller. An
 * adaptive one replaces itself once it has been refused many times.
 */
function setterFor(scope: ModuleScope, name: string | undefined, isAdaptive: boolean): string {
  const { names, error } = scope;
  const role = isAdaptive ? "try" : "set";
  const setter = name === undefined ? names.fresh(role) : names.derived(name, role);
  if (!scope.functions.has(setter)) {
    const { value } = names;
    const owner = names.owner(0);
    const key = name === undefined ? names.key : quote(name);
    const recover = isAdaptive
      ? `${setter} = ${scope.helper("afterRefusal")}(${error}, ${owner}, ${key}, ${setter})`
      : ignoreText(scope, owner, key);
    const [before, behind] = tryParts(scope, recover);
    const store = `${owner}${name === undefined ? `[${key}]` : `.${name}`} = ${value};`;
    const parameters = name === undefined ? `${owner}, ${key}, ${value}` : `${owner}, ${value}`;
    scope.functions.set(setter, `function ${setter}(${parameters}) { ${before}${store}${behind} return ${value}; }`);
  }
  return setter;
}

export const writeEmitters = {
  // total += n  →  total_$assign(total + (n))
  "write-variable"(out, { node, access, check, isDiscarded }) {
    const { scope } = out;
    const target =
      node.type === "VariableDeclarator" ? node.id : node.type === "UpdateExpression" ? node.argument : node.left;
    const { valueStart, before, behind, result } = expand(out, node, target, isDiscarded, () =>
      checkedText(scope, readText(scope, access), check),
    );
    const [open, close] = writeParts(scope, access);
    out.replace(node.start, target.start, "");
    out.replace(target.start, valueStart, open + before);
    out.wrap(node, result[0], behind + close + result[1], Layer.own);
  },

  // a.b = v  →  b_$set(a, v), or _$setLoosely(a, "b", v)
  // f().n += v  →  (_$o = f()).n = ((_$v = _$o.n) === void 0 ? _$warn(7, _$o) : _$v) + (v)
  "write-property"(out, { node, target, owner, store, check, isDiscarded }) {
    const { scope } = out;
    const { property, computed } = target;
    const name = computed
      ? undefined
      : `${property.type === "PrivateIdentifier" ? "#" : ""}${(property as ast.Identifier).name}`;
    const held = owner && out.holdOwner(target, owner);
    if (computed) out.wrapArgument(property, held ? `${scope.names.key} = ` : "", "");
    const read = (): string =>
      checkedText(
        scope,
        computed ? `${held}[${scope.names.key}]` : `${held}.${name}`,
        check,
        computed ? undefined : (held as string),
      );
    const { valueStart, before, behind, result } = expand(out, node, target, isDiscarded, read);
    out.replace(node.start, target.start, "");
    if (store !== "itself") {
      const isHelper = store === "helper";
      const callee = isHelper ? scope.helper("setLoosely") : setterFor(scope, name, store === "adaptive-setter");
      const accessor = out.accessorOf(target);
      out.replace(accessor, computed ? accessor + 1 : property.start, computed || isHelper ? ", " : "");
      out.replace(
        computed ? target.end - 1 : property.start,
        valueStart,
        `${isHelper && name ? quote(name) : ""}, ${before}`,
      );
      out.wrap(node, `${result[0]}${callee}(`, `${behind})${result[1]}`, Layer.own, true);
    } else {
      out.replace(target.end, valueStart, "");
      out.wrap(target, "", ` = ${before}`, Layer.operand);
      out.wrap(node, result[0], behind + result[1], Layer.own);
    }
  },

  // a.b = v;  →  try { a.b = v; } catch (_$error) { _$ignoreRefusal(_$error, a, "b"); }
  // a[i++] = b.c;  →  try { a[_$key = i++] = b.c; } catch (_$error) { _$ignoreOwnRefusal(_$error, a, _$key); }
  "try-write"(out, { statement, target, owner, key, hasOtherErrors }) {
    const { scope } = out;
    const { property } = target;
    if (key && "temporary" in key) out.wrapArgument(property, `${key.temporary} = `, "");
    const keyText = !key ? quote((property as ast.Identifier).name) : "text" in key ? key.text : key.temporary;
    const helper = scope.helper(hasOtherErrors ? "ignoreOwnRefusal" : "ignoreRefusal");
    const [before, behind] = tryParts(scope, `${helper}(${scope.error}, ${out.holdOwner(target, owner)}, ${keyText})`);
    out.wrap(statement, before, behind, Layer.statement);
  },

  // a.b = f();  →  { const _$value = f(); try { a.b = _$value; } catch (_$error) { _$ignoreRefusal(_$error, a, "b"); } }
  // An object or a key that cannot be named twice goes into a constant too.
  "write-statement"(out, { statement, target, owner: repeatable, check }) {
    const { scope } = out;
    const { names } = scope;
    const node = statement.expression as WriteNode;
    const { property, computed } = target;
    const owner = repeatable ? out.holdOwner(target, repeatable) : names.fixed("target");
    const key = computed ? names.fixed("key") : quote((property as ast.Identifier).name);
    const value = names.fixed("value");
    const place = computed ? `${owner}[${key}]` : `${owner}.${(property as ast.Identifier).name}`;
    const read = (): string => checkedText(scope, place, check, computed ? undefined : owner);
    const { valueStart, before, behind } = expand(out, node, target, true, read);
    const accessor = out.accessorOf(target);
    const comma = repeatable ? "" : ", ";
    const objectEnd = repeatable ? node.start : accessor;
    if (computed) {
      out.replace(objectEnd, accessor + 1, `${comma}${key} = `);
      out.wrapArgument(property, "", "");
      out.replace(target.end - 1, valueStart, `, ${value} = ${before}`);
    } else out.replace(objectEnd, valueStart, `${comma}${value} = ${before}`);
    const [opening, closing] = tryParts(scope, ignoreText(scope, owner, key));
    const constants = repeatable ? "{ const " : `{ const ${owner} = `;
    out.wrap(node, constants, `${behind}; ${opening}${place} = ${value};${closing} }`, Layer.statement);
    out.replaceStatement({ start: node.end, end: statement.end }, "");
  },

  // [a.b] = list  →  [_$looseReference(a, "b").value] = list
  "loose-target"(out, { node }) {
    out.splitIntoArguments(node);
    out.wrap(node, `${out.scope.helper("looseReference")}(`, ").value", Layer.own);
  },

  // delete a.b  →  _$deleteLoosely(a, "b")
  // delete a?.b  →  ((_$o = a) == null || _$deleteLoosely(_$o, "b"))
  "loose-delete"(out, { node, target, optional }) {
    const call = `${out.scope.helper("deleteLoosely")}(`;
    out.replace(node.start, target.start, optional ? "(" : call);
    if (optional) {
      const { link, temporary } = optional;
      const object = { start: link.start, end: out.accessorOf(link) };
      out.wrap(object, `(${temporary} = `, `) == null || ${call}${temporary}`, Layer.key);
    }
    out.splitIntoArguments(target);
    out.replace(target.end, node.end, "");
    out.wrap(node, "", optional ? "))" : ")", Layer.own);
  },

  // f() = 1  →  _$invalidTarget(f()).value = 1
  "invalid-target"(out, { node }) {
    out.wrap(node, `${out.scope.helper("invalidTarget")}(`, ").value", Layer.operand, true);
  },
} satisfies Emitters;

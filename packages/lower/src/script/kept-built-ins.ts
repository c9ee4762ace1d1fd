import type { ast } from "@gtkds/core-parser";
import { BUILT_INS } from "@gtkds/runtime";
import { type Context, isTarget, isWrite } from "../analysis/model.ts";
import { dottedPath, staticKey } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import { lowerFunctions } from "./functions.ts";

declare module "../plan.ts" {
  interface Setups {
    "keep-built-in": { path: string[] };
  }
}

const PATHS = BUILT_INS.map((path) => path.split("."));
const GLOBALS: ReadonlySet<string> = new Set(PATHS.map(([name]) => name));
const KEYS: ReadonlySet<string> = new Set(PATHS.flat());
const GLOBAL_OBJECT = /^(?:this|window|self|globalThis|global|root)\./;
/** `Object.defineProperty(String.prototype, …)`, and the many functions like `extend(String.prototype, { … })`. */
const CHANGES_FIRST_ARGUMENT = /^(?:define|assign|extend|mixin|merge)/i;

/** The keys that a call may replace in its first argument. One that the text does not show is `undefined`. */
function keysChangedBy(call: ast.SyntaxNode, node: ast.Node): (string | undefined)[] {
  if (call.type !== "CallExpression" || call.arguments[0] !== node) return [];
  const { callee, arguments: given } = call;
  const name = callee.type === "MemberExpression" ? staticKey(callee.property, callee.computed) : dottedPath(callee);
  if (!CHANGES_FIRST_ARGUMENT.test(name ?? "")) return [];
  if (given[1]?.type === "Literal") return [String(given[1].value)];
  if (given.length !== 2 || given[1].type !== "ObjectExpression") return [undefined];
  return given[1].properties.map((one) => (one.type === "Property" ? staticKey(one.key, one.computed) : undefined));
}

/** `Object.keys` for `window.Object.keys`, unless the first name is a variable of the script's own. */
function builtInPath(node: ast.SyntaxNode, { scope }: Context): string | undefined {
  const written = dottedPath(node);
  const path = written?.replace(GLOBAL_OBJECT, "");
  return path === written && scope.lookUp(path?.split(".", 1)[0] ?? "")?.isGlobal === false ? undefined : path;
}

/**
 * The runtime takes the built-ins that it needs when it loads. A module that runs after this one would then take what
 * this script has put in their place, such as a `var Reflect` of its own. So a script that shows any sign of replacing
 * one of them first puts the original where every later copy of the runtime looks.
 */
export function keepBuiltIns(lowering: Lowering): void {
  // That feature declares the global functions at the very start, and this must come before even those.
  lowering.need(lowerFunctions);
  const { top, undeclared, members, notableMembers } = lowering.analysis;
  const replaced = new Set<string | undefined>();
  /** Objects of which the script may replace any member. */
  const changed = new Set<string | undefined>();
  const noteCall = (owner: string | undefined, keys: (string | undefined)[]): void => {
    for (const key of keys) {
      if (key === undefined) changed.add(owner);
      else replaced.add(`${owner}.${key}`.replace(GLOBAL_OBJECT, ""));
    }
  };
  for (const name of GLOBALS) if (top.body.bindings?.get(name)?.isGlobal) replaced.add(name);
  for (const { node, use, parent } of undeclared) {
    if (isWrite(use) && GLOBALS.has(node.name)) replaced.add(node.name);
    noteCall(node.name, keysChangedBy(parent, node));
  }
  for (const { node, parent, context } of notableMembers) {
    const keys = keysChangedBy(parent, node);
    if (keys.length > 0) noteCall(builtInPath(node, context), keys);
  }
  for (const { node, use, context, object } of members) {
    if (!isTarget(use) && use !== "delete") continue;
    const key = staticKey(node.property, node.computed);
    if (key === undefined) {
      if (!object?.binding) changed.add(builtInPath(node.object, context));
    } else if (GLOBALS.has(key) && (object?.binding?.kind === "parameter" || object?.binding?.kind === "var")) {
      // A library gets the global object under a name of its own.
      replaced.add(key);
    } else if (KEYS.has(key)) replaced.add(builtInPath(node, context));
  }
  const kept = new Set<string>();
  for (const path of PATHS) {
    for (let length = 1; length <= path.length; length++) {
      const [own, owner] = [path.slice(0, length).join("."), path.slice(0, length - 1).join(".")];
      if (replaced.has(own) || (changed.has(owner) && path[length - 1] !== "prototype")) kept.add(own);
    }
  }
  lowering.plan.top.setups.unshift(
    ...[...kept].map((path) => ({ kind: "keep-built-in" as const, path: path.split(".") })),
  );
}

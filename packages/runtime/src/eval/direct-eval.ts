import {
  apply,
  bare,
  bareList,
  indexOf,
  NativeProxy,
  ownNames,
  root,
  setPrototype,
  slice,
  type Value,
} from "../intrinsics.ts";
import { EvalBridge } from "./bridge.ts";
import { type Names, type Reading, readNames } from "./names.ts";
import { announceNestedEvals, BRIDGE, detachCallees, passNewTarget } from "./rewrite.ts";
import { blockedNames, declaringScope, type EvalScope, find, hasFixedHome, isGlobal } from "./scopes.ts";
import { nativeEval, respelled, type Token, tokensOf } from "./tokens.ts";

/** What a direct `eval` can see. */
export interface EvalSite {
  /** Innermost first. */
  scopes: EvalScope[];
  strict?: boolean;
  /** Left out at top level. */
  self?: () => Value;
  newTarget?: Value;
  /** `super[key]`, in a method. */
  inherited?: (key: PropertyKey) => Value;
  /** The engine's own direct `eval`, in an ES2015 class: nothing else can reach its private names or call `super()`. */
  native?: (code: string) => Value;
}

interface Code extends Reading {
  text: string;
  tokens: Token[];
}

/** What to call for `eval(…)`. It is an ordinary call unless `callee` is the real `eval`. */
export function directEval(callee: Value, site: EvalSite): Value {
  if (callee !== nativeEval) return callee;
  return (text: unknown) => (typeof text === "string" ? evaluate(text, completed(site)) : text);
}

/**
 * Compiled code leaves out the fields that it does not need, and `Object.prototype` must not supply them. The last
 * scope that takes declarations is the top level.
 */
function completed(site: EvalSite): EvalSite {
  const scopes = bareList<EvalScope>();
  for (let i = 0; i < site.scopes.length; i++) scopes[i] = bare(site.scopes[i]);
  let top = scopes.length - 1;
  while (!scopes[top].declared) top--;
  scopes[top].isTop = true;
  return bare({ ...site, scopes });
}

function readCode(given: string, { native }: EvalSite): Code {
  const text = slice(given, 0, 2) === "#!" ? `//${slice(given, 2)}` : given;
  const tokens = tokensOf(text, native);
  return { text, tokens, ...readNames(text, tokens) };
}

function evaluate(text: string, site: EvalSite): Value {
  const code = readCode(text, site);
  const { names, has } = code;
  const { inherited, self, native } = site;
  if (native && needsClass(code)) return native(text);
  if (needsOnlyGlobals(site, names)) return nativeEval(text);
  const bridge = new EvalBridge(site.scopes, names);
  bridge.target = site.newTarget;
  bridge.code = rewritten(code, site, !!names.eval);
  bridge.nested = (callee, more) =>
    callee === nativeEval && typeof more === "string" ? prepareNested(more, site, bridge, names) : more;
  const evaluator = nativeEval(evaluatorText(code, site));
  if (inherited)
    setPrototype(evaluator, new NativeProxy({}, bare({ get: (_: object, key: string) => inherited(key) })));
  // Before `super()` there is no `this` to ask for.
  const receiver = names.eval || has.this || has.super ? self?.() : undefined;
  bridge.callOnThis = (callee) => apply(callee, receiver, find(site.scopes, "arguments")?.variable?.[0]() ?? []);
  try {
    return apply(evaluator.run, receiver, [nativeEval, bridge]);
  } finally {
    bridge.settle();
  }
}

function needsClass({ text, names, has }: Code): boolean {
  if (has["#"] || has.super || has["new.target"] || names.arguments) return true;
  // The code for an inner `eval` is not known yet, but is most often a string in this code.
  return !!names.eval && (indexOf(text, "#") >= 0 || indexOf(text, "super") >= 0);
}

/** Then the engine's indirect `eval` does just what a direct one would. */
function needsOnlyGlobals({ scopes, strict, self }: EvalSite, names: Names): boolean {
  if (strict || self || declaringScope(scopes).declared !== root) return false;
  for (let i = 0; i < scopes.length; i++) {
    const { object, variables } = scopes[i];
    if (object || (names.eval && variables && ownNames(variables).length > 0)) return false;
  }
  for (const name in names) if (find(scopes, name)?.variable) return false;
  return true;
}

function mayDeclare({ names, has }: Code, { strict }: EvalSite): boolean {
  return !strict && (has.var || has.function || !!names.eval);
}

/** With `sharesNames`, other code that runs through the same bridge may do anything with any name. */
function rewritten(code: Code, site: EvalSite, sharesNames: boolean): string {
  const { text, tokens, names, has } = code;
  const declaresGlobals = mayDeclare(code, site) && declaringScope(site.scopes).declared === root;
  const detached: Record<string, boolean> = { __proto__: null } as Value;
  for (const name in names) {
    const use = names[name];
    // Under the code's own `with`, a rewritten call would lose that object as its receiver.
    if (!use.called || name === "eval" || has.with || !(use.read || sharesNames)) continue;
    const location = find(site.scopes, name);
    const isOurs = declaresGlobals || (location !== undefined && !isGlobal(location));
    detached[name] = isOurs && (sharesNames || use.assigned || use.deleted || !!location?.isWith);
  }
  detachCallees(tokens, names, detached);
  if (site.newTarget && has["new.target"]) passNewTarget(text, tokens);
  if (names.eval) announceNestedEvals(tokens);
  return respelled(text, tokens, (index) => tokens[index].replacement);
}

/** The engine runs an inner `eval` by itself. The bridge only has to learn its names first. */
function prepareNested(text: string, site: EvalSite, bridge: EvalBridge, known: Names): string {
  const code = readCode(text, site);
  let accessors = "";
  for (const name in code.names) {
    const use = code.names[name];
    if (!bridge.own[name] && mayDeclare(code, site)) accessors += ownAccessorText(use.spelled);
    known[name] = { ...use, called: false, deleted: use.deleted || !!known[name]?.deleted };
  }
  if (accessors) bridge.beside?.(accessors);
  if (mayDeclare(code, site)) bridge.expectDeclarations();
  return rewritten(code, site, true);
}

function setterText(name: string): string {
  return `${BRIDGE}$value => ${name} = ${BRIDGE}$value`;
}

function ownAccessorText(name: string): string {
  return `${BRIDGE}.own.${name} = [() => ${name}, ${setterText(name)}, () => delete ${name}];`;
}

/** The non-strict function that runs the code. `EvalBridge` explains its layers. */
function evaluatorText(code: Code, site: EvalSite): string {
  const { scopes, strict, self, inherited } = site;
  const { names } = code;
  let mirrorVariables = "";
  let accessors = names.eval ? `${BRIDGE}.beside = ${BRIDGE}$text => eval(${BRIDGE}$text);` : "";
  let obstacles = "";
  let mirrorSetters = "";
  for (const name in names) {
    const { spelled, called, assigned, deleted } = names[name];
    if (mayDeclare(code, site)) accessors += ownAccessorText(spelled);
    if (called && !assigned && !deleted && !names.eval && hasFixedHome(scopes, name)) {
      mirrorVariables += `var ${spelled};`;
      mirrorSetters += `${BRIDGE}.mirrors.${spelled} = ${setterText(spelled)};`;
    }
  }
  // With a `let` in its way, the engine itself refuses the `var`, and leaves a function in a block unhoisted.
  for (const name in mayDeclare(code, site) ? blockedNames(scopes, names.eval ? undefined : names) : null)
    if (name !== "let" && name !== "eval") obstacles += `let ${name};`;
  const run = strict ? strictRun(code, self !== undefined) : `eval(${BRIDGE}.code)`;
  const inner = `{ ${accessors} { ${obstacles} ${mirrorSetters} with (${BRIDGE}.scope) return ${run}; } }`;
  const body = `{ ${mirrorVariables} with (${BRIDGE}.probe) return (() => ${inner})(); }`;
  const head = `(eval, ${BRIDGE})`;
  // Each form allows just what the place allows: `super` in a method, `new.target` in a function.
  if (inherited) return `({ run${head} ${body} })`;
  return self ? `({ run: function ${head} ${body} })` : `({ run: ${head} => ${body} })`;
}

/** The non-strict evaluator would box a `this` that strict code must see as it is, so that takes a function of its own. */
function strictRun({ names, has }: Code, inFunction: boolean): string {
  const body = `{ "use strict"; return eval(${BRIDGE}.code); }`;
  const needsOwnThis = inFunction && (has.this || names.eval) && !has.super;
  return needsOwnThis ? `${BRIDGE}.callOnThis(function () ${body})` : `(() => ${body})()`;
}

import { apply, match, NativeProxy, root, setPrototype, split, type Value } from "../intrinsics.ts";
import { BRIDGE, EvalBridge } from "./eval-bridge.ts";
import { blocksVar, declaringScope, type EvalScope, find } from "./eval-scopes.ts";
import { type WordUse, wordsIn } from "./eval-words.ts";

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

const nativeEval = root.eval;
const NEEDS_CLASS = /#|\b(?:super|arguments|new\s*\.\s*target)\b/;

/** What to call for `eval(…)`. It is an ordinary call unless `callee` is the real `eval`. */
export function directEval(callee: Value, site: EvalSite): Value {
  if (callee !== nativeEval) return callee;
  return (code: unknown) => (typeof code === "string" ? evaluate(code, site) : code);
}

function evaluate(code: string, site: EvalSite): Value {
  if (site.native && match(NEEDS_CLASS, code)) return site.native(code);
  const words = wordsIn(code);
  if (needsOnlyGlobals(site, words)) return nativeEval(code);
  const bridge = new EvalBridge(site.scopes, words);
  bridge.newTarget = site.newTarget;
  bridge.code = site.newTarget ? replaceAll(code, "new.target", `${BRIDGE}.newTarget`) : code;
  const evaluator = nativeEval(evaluatorText(code, site, words));
  const { inherited, self } = site;
  if (inherited) setPrototype(evaluator, new NativeProxy({}, { get: (_, key) => inherited(key) }));
  // Before `super()` there is no `this` to ask for.
  const receiver = words.eval || match(/\bthis\b/, code) ? self?.() : undefined;
  bridge.callOnThis = (callee) => apply(callee, receiver, argumentsAt(site));
  try {
    return apply(evaluator.run, receiver, [nativeEval, bridge]);
  } finally {
    bridge.settle();
  }
}

function needsOnlyGlobals({ scopes, strict, self }: EvalSite, words: Record<string, WordUse>): boolean {
  if (strict || self || words.eval || declaringScope(scopes).declared !== root) return false;
  for (let i = 0; i < scopes.length; i++) if (scopes[i].object) return false;
  for (const name in words) if (find(scopes, name)?.variable) return false;
  return true;
}

function replaceAll(text: string, from: string, to: string): string {
  const parts = split(text, from);
  let result = parts[0];
  for (let i = 1; i < parts.length; i++) result += to + parts[i];
  return result;
}

/** The non-strict function that runs the code. `EvalBridge` explains its layers. */
function evaluatorText(
  code: string,
  { scopes, strict, self, inherited }: EvalSite,
  words: Record<string, WordUse>,
): string {
  const mayDeclare = !strict && match(/\b(?:var|function)\b/, code) !== null;
  let mirrorVariables = "";
  let ownAccessors = "";
  let obstacles = "";
  let mirrorSetters = "";
  for (const name in words) {
    const value = `${BRIDGE}$value`;
    const setter = `${value} => ${name} = ${value}`;
    if (mayDeclare) ownAccessors += `${BRIDGE}.own.${name} = [() => ${name}, ${setter}, () => delete ${name}];`;
    // With a `let` in its way, the engine itself refuses the `var`, and leaves a function in a block unhoisted.
    if (mayDeclare && name !== "let" && name !== "eval" && blocksVar(scopes, name)) obstacles += `let ${name};`;
    if (words[name].called && find(scopes, name)) {
      mirrorVariables += `var ${name};`;
      mirrorSetters += `${BRIDGE}.mirrors.${name} = ${setter};`;
    }
  }
  const run = strict ? strictRun(code, self !== undefined) : `eval(${BRIDGE}.code)`;
  const inner = `{ ${ownAccessors} { ${obstacles} ${mirrorSetters} with (${BRIDGE}.scope) return ${run}; } }`;
  const body = `{ ${mirrorVariables} with (${BRIDGE}.probe) return (() => ${inner})(); }`;
  const head = `(eval, ${BRIDGE})`;
  // Each form allows just what the place allows: `super` in a method, `new.target` in a function.
  if (inherited) return `({ run${head} ${body} })`;
  return self ? `({ run: function ${head} ${body} })` : `({ run: ${head} => ${body} })`;
}

/** The non-strict evaluator would box a `this` that strict code must see as it is, so that takes a function of its own. */
function strictRun(code: string, inFunction: boolean): string {
  const body = `{ "use strict"; return eval(${BRIDGE}.code); }`;
  const needsOwnThis = inFunction && match(/\bthis\b/, code) && !match(/\bsuper\b/, code);
  return needsOwnThis ? `${BRIDGE}.callOnThis(function () ${body})` : `(() => ${body})()`;
}

function argumentsAt({ scopes }: EvalSite): ArrayLike<Value> {
  return find(scopes, "arguments")?.variable?.[0]() ?? [];
}

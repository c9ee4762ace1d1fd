// Code for `eval` runs as it is written, so that its functions keep their text. These are the three exceptions.

import { isCalledInParentheses, isCallee, isNewTarget, type Names } from "./names.ts";
import { isValid, respelled, type Token } from "./tokens.ts";

/** The one name of ours that evaluated code could see. */
export const BRIDGE = "$gtkds$eval";

/** Whether this `new.target` is that of a function in the code. Only then is it valid at the top level of a script. */
function isInOwnFunction(code: string, tokens: Token[], index: number): boolean {
  const isOther = (i: number): boolean => i !== index && (isNewTarget(tokens, i) || tokens[i].text === "super");
  return isValid(`() => { ${respelled(code, tokens, (i) => (isOther(i) ? "other" : undefined))}\n}`);
}

/** `new.target` → `$gtkds$eval.target`, as no `new` calls the function that runs the code. */
export function passNewTarget(code: string, tokens: Token[]): void {
  for (let i = 0; i < tokens.length; i++)
    if (isNewTarget(tokens, i) && !isInOwnFunction(code, tokens, i)) tokens[i].replacement = BRIDGE;
}

/** `f()` → `$gtkds$eval.callee(f)()`, for the names that the bridge has no other way to call: see `EvalBridge`. */
export function detachCallees(tokens: Token[], names: Names, detached: Record<string, boolean>): void {
  for (let i = 0; i < tokens.length; i++) {
    const { kind, text } = tokens[i];
    if (kind === "name" && detached[text] && (isCallee(tokens, i) || isCalledInParentheses(tokens, i)))
      tokens[i].replacement = `${BRIDGE}.callee(${names[text].spelled})`;
  }
}

/** `eval(more)` → `eval($gtkds$eval.nested(eval, more))`, so that the bridge reads that code too. */
export function announceNestedEvals(tokens: Token[]): void {
  for (let i = 0; i < tokens.length; i++) {
    if (tokens[i].kind !== "name" || tokens[i].text !== "eval" || !isCallee(tokens, i)) continue;
    const opener = tokens[i + 1];
    if (opener.text !== "(" || opener.partner <= i + 2 || tokens[i + 2].text === "...") continue;
    let end = i + 2;
    for (; end < opener.partner && tokens[end].text !== ","; end++)
      if (tokens[end].partner > end) end = tokens[end].partner;
    opener.replacement = `(${BRIDGE}.nested(eval, `;
    tokens[end].replacement = `)${tokens[end].text}`;
  }
}

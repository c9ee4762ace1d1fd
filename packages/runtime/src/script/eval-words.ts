import { match, slice, type Value } from "../intrinsics.ts";

/** How a word may be used in code for `eval`. With no parser here, a word in a string or a comment counts too. */
export interface WordUse {
  called: boolean;
  assigned: boolean;
  deleted: boolean;
}

const KEYWORD =
  /^(?:break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|new|null|return|super|switch|this|throw|true|try|typeof|var|void|while|with)$/;
const CALL = /^[\s)]*(?:\?\.)?[(`]/;
const ASSIGNMENT = /^[\s)]*(?:(?:[-+*/%&|^?]{0,2}|<<|>>>?)=(?![=>])|\+\+|--|(?:in|of)\b)/;
const PATTERN = /[\]}]\s*(?:=(?!=)|(?:in|of)\b)/;
const NEIGHBOURHOOD = 40;

/** Every word in `code` that could be a variable. */
export function wordsIn(code: string): Record<string, WordUse> {
  const words: Record<string, WordUse> = { __proto__: null } as Value;
  const hasPattern = match(PATTERN, code) !== null;
  const word = /(?:(\+\+|--|delete\b)[\s(]*)?([\p{ID_Start}$_][\p{ID_Continue}$]*)/gu;
  for (let found = match(word, code); found; found = match(word, code)) {
    const name = found[2];
    if (match(KEYWORD, name)) continue;
    words[name] ??= { called: false, assigned: false, deleted: false };
    if (code[found.index - 1] === "." && code[found.index - 2] !== "." && !found[1]) continue;
    const after = slice(code, word.lastIndex, word.lastIndex + NEIGHBOURHOOD);
    if (found[1] === "delete") words[name].deleted = true;
    else if (match(CALL, after)) words[name].called = true;
    else if (found[1] || match(ASSIGNMENT, after) || (hasPattern && match(/^\s*[,\]}]/, after)))
      words[name].assigned = true;
  }
  return words;
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const FREE = String.raw`(?<![\p{ID_Continue}$]|(?<!\.\.|\b(?:window|globalThis|self|top|parent|opener|this))\.)`;
const FREE_WORD = new RegExp(FREE + NAME, "gu");
const USED_WORD = new RegExp(String.raw`${FREE}${NAME}(?=\(|\.${NAME}[(.=]|\[)`, "gu");
const ASSIGNED_WORD = new RegExp(
  String.raw`${FREE}${NAME}(?=\s*(?:(?:[-+*/%&|^?]{0,2}|<<|>>>?)=(?!=)|\+\+|--))|(?<=(?:\+\+|--|\b(?:delete|var|function)\s)\s{0,8})${NAME}`,
  "gu",
);
const PATH = new RegExp(String.raw`^(?:window\.)?(${NAME})(?:\.${NAME})*$`, "u");

const FILE_NAME = /\.(?:js|json|css|html?|php|png|jpe?g|gif|svg|mp3|ogg|wav|txt|xml)$/;

/** The words that would be variables if the text were code. */
export function wordsIn(text: string): string[] {
  return text.match(FREE_WORD) ?? [];
}

/** The words that look like code and not like prose, as in `save()`, `App.start()` and `list[0]`. */
export function usedWordsIn(text: string): string[] {
  return text.match(USED_WORD) ?? [];
}

export function assignedWordsIn(text: string): string[] {
  return text.match(ASSIGNED_WORD) ?? [];
}

/** `App`, if the whole text is `App` or `App.views.List`. */
export function pathRootOf(text: string): string | undefined {
  return FILE_NAME.test(text) ? undefined : PATH.exec(text)?.[1];
}

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

import { append, apply, builtIn, split, toText } from "../intrinsics.ts";
import { hostConsole } from "../platform.ts";
import { writeTo } from "./streams.ts";

const later: typeof setTimeout | undefined = /* @__PURE__ */ builtIn("setTimeout");

/** A console takes only whole lines, so this keeps what has been printed since the last line end. */
let unfinished = "";

function flush(): void {
  if (unfinished) hostConsole.log(unfinished);
  unfinished = "";
}

export function print(...values: unknown[]): void {
  let text = "";
  for (let i = 0; i < values.length; i++) text += toText(values[i]);
  if (writeTo(1, text)) return;
  const lines = split(unfinished + text, "\n");
  unfinished = lines[lines.length - 1];
  for (let i = 0; i < lines.length - 1; i++) hostConsole.log(lines[i]);
  if (!later) flush();
  else if (unfinished) later(flush);
}

export function println(...values: unknown[]): void {
  append(values, "\n");
  apply(print, undefined, values);
}

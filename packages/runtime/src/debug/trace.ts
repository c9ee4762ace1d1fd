import { writeTo } from "../host/streams.ts";
import type { Value } from "../intrinsics.ts";
import type { Places } from "../places.ts";
import { hostConsole } from "../platform.ts";
import { Frame } from "./frames.ts";
import { showValue } from "./show-value.ts";

const MOST_INDENTS = 30;
const MOST_ARGUMENTS = 6;

function showArguments(values: ArrayLike<unknown>): string {
  let text = "";
  for (let i = 0; i < values.length && i < MOST_ARGUMENTS; i++) text += (i ? ", " : "") + showValue(values[i]);
  return values.length > MOST_ARGUMENTS ? `${text}, …` : text;
}

/** A frame that also prints the trace of its function. */
export class TracedFrame extends Frame {
  /** How the function is ending: at a place, by a return or a throw. */
  #ending: { index: number; text: string } | undefined;

  /** The top level has no `values`. */
  constructor(places: Places, home: number, values?: ArrayLike<unknown>) {
    super(places, home);
    if (values) this.#tell(home, `call ${places(home).text || "(anonymous)"}(${showArguments(values)})`, -1);
  }

  step(index: number): void {
    this.at(index);
    this.#tell(index, this.places(index).text);
  }

  /** `change` is 1 for `x++` and -1 for `x--`, whose value is the old one. */
  assigned<T>(index: number, value: T, change?: 1 | -1): T {
    let stored: Value = value;
    if (change === 1) stored++;
    if (change === -1) stored--;
    this.#tell(index, `set ${this.places(index).text} = ${showValue(stored)}`);
    return value;
  }

  returns<T>(index: number, value: T): T {
    this.#ending = { index, text: `return ${showValue(value)}` };
    return value;
  }

  throws<T>(index: number, value: T): T {
    this.#tell(index, `throw ${showValue(value)}`);
    return value;
  }

  fails<T>(error: T): T {
    this.#ending = { index: this.current, text: `leave by throwing ${showValue(error)}` };
    return error;
  }

  /** `end` is the place of the function's closing brace. */
  leave(end: number): void {
    this.resume();
    this.#tell(this.#ending?.index ?? end, this.#ending?.text ?? "return undefined", -1);
    this.pause();
  }

  #tell(index: number, text: string, outdent = 0): void {
    const { file, line, column } = this.places(index);
    const depth = this.depth + outdent;
    let indent = "";
    for (let i = 0; i < depth && i < MOST_INDENTS; i++) indent += "  ";
    const row = `${file}:${line}:${column}: trace: ${indent}${depth > MOST_INDENTS ? `[${depth}] ` : ""}${text}`;
    if (!writeTo(2, `${row}\n`)) hostConsole?.error?.(row);
  }
}

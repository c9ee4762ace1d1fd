import type { SourcePosition } from "./editor/counterparts.ts";

export type Tone = "plain" | "note" | "warning" | "error";

const PLACE = /^(.+?):(\d+):(\d+)(?=: )/;

/** A list of messages or of a program's output. It only ever adds text, so nothing that a script says is taken as HTML. */
export class Lines {
  readonly #list: HTMLElement;
  readonly #goTo: (place: SourcePosition) => void;

  constructor(list: HTMLElement, goTo: (place: SourcePosition) => void) {
    this.#list = list;
    this.#goTo = goTo;
  }

  clear(): void {
    this.#list.replaceChildren();
  }

  /** A text that starts with `FILE:LINE:COLUMN: ` leads to that place. */
  add(text: string, tone: Tone): void {
    const row = Object.assign(document.createElement("div"), { className: tone });
    const [place = "", file, line, column] = PLACE.exec(text) ?? [];
    if (place) {
      const link = Object.assign(document.createElement("button"), { type: "button", textContent: place });
      link.addEventListener("click", () => this.#goTo({ file, line: Number(line), column: Number(column) - 1 }));
      row.append(link);
    }
    row.append(text.slice(place.length));
    this.#list.append(row);
  }
}

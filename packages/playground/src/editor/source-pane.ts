import { setDiagnostics } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Diagnostic } from "@gtkds/compiler";
import { byId } from "../elements.ts";
import { isFileName, type TextFile } from "../project.ts";
import { editorState, offsetOf, type Position, tokenAt } from "./code-editor.ts";
import { showTabs } from "./tabs.ts";

/** The scripts: a tab for each, and one editor. Each file keeps its own cursor and history. */
export class SourcePane {
  readonly view = new EditorView({ parent: byId("source") });
  current = "";
  #states = new Map<string, EditorState>();
  #diagnostics: Diagnostic[] = [];
  readonly #extensions: Extension;
  readonly #onChange: () => void;
  readonly #refuse: (why: string) => void;

  constructor(extensions: Extension, onChange: () => void, refuse: (why: string) => void) {
    this.#onChange = onChange;
    this.#refuse = refuse;
    const keep = EditorView.updateListener.of(({ state, docChanged }) => {
      this.#states.set(this.current, state);
      if (docChanged) onChange();
    });
    this.#extensions = [extensions, keep];
    byId("add").addEventListener("click", () => this.#add());
    byId("rename").addEventListener("click", () => this.#rename());
    byId("remove").addEventListener("click", () => this.#remove());
  }

  get files(): TextFile[] {
    return [...this.#states].map(([name, { doc }]) => ({ name, text: doc.toString() }));
  }

  load(files: TextFile[]): void {
    this.#states = new Map(files.map(({ name, text }) => [name, editorState(text, "Script", this.#extensions)]));
    this.#diagnostics = [];
    this.open(files[0].name);
  }

  /** Returns false if there is no such file. */
  open(name: string): boolean {
    const state = this.#states.get(name);
    if (!state) return false;
    this.current = name;
    if (state !== this.view.state) this.view.setState(state);
    showTabs(byId("files"), [...this.#states.keys()], name, (chosen) => this.open(chosen));
    byId<HTMLButtonElement>("remove").disabled = this.#states.size === 1;
    this.underline(this.#diagnostics);
    return true;
  }

  goTo(name: string, position: Position): void {
    if (!this.open(name)) return;
    this.view.dispatch({ selection: { anchor: offsetOf(this.view.state, position) }, scrollIntoView: true });
    this.view.focus();
  }

  underline(diagnostics: Diagnostic[]): void {
    this.#diagnostics = diagnostics;
    const { state } = this.view;
    const shown = diagnostics
      .filter(({ file }) => file === this.current)
      .map(({ line, column, severity, message }) => ({
        ...tokenAt(state, { line, column: column - 1 }),
        severity,
        message,
      }));
    this.view.dispatch(setDiagnostics(state, shown));
  }

  #askForName(offered: string): string | undefined {
    const name = prompt("The file's name", offered)?.trim();
    if (!name || (name === offered && name === this.current)) return undefined;
    if (isFileName(name) && !this.#states.has(name)) return name;
    this.#refuse(this.#states.has(name) ? `There is a file '${name}' already.` : `'${name}' is no name for a file.`);
    return undefined;
  }

  #add(): void {
    const name = this.#askForName(`part${this.#states.size}${/\.\w+$/.exec(this.current) ?? ".ds"}`);
    if (name) this.#change([...this.#states, [name, editorState("", "Script", this.#extensions)]], name);
  }

  #rename(): void {
    const name = this.#askForName(this.current);
    if (name)
      this.#change(
        [...this.#states].map(([old, state]) => [old === this.current ? name : old, state]),
        name,
      );
  }

  #remove(): void {
    if (this.view.state.doc.length > 0 && !confirm(`Remove ${this.current} and its text?`)) return;
    const others = [...this.#states].filter(([name]) => name !== this.current);
    this.#change(others, others[0][0]);
  }

  #change(states: [string, EditorState][], shown: string): void {
    this.#states = new Map(states);
    this.open(shown);
    this.#onChange();
  }
}

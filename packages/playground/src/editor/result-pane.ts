import { EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { byId } from "../elements.ts";
import type { TextFile } from "../project.ts";
import { editorState } from "./code-editor.ts";
import { showTabs } from "./tabs.ts";

/** The module, or the modules of a migration. */
export class ResultPane {
  readonly view: EditorView;
  #files: TextFile[] = [];
  #current = "";

  constructor(extensions: Extension) {
    const state = editorState("", "Module", [extensions, EditorState.readOnly.of(true)]);
    this.view = new EditorView({ state, parent: byId("result") });
  }

  /** With no files, as after an error, the last good ones stay and are dimmed. */
  show(files: TextFile[]): void {
    byId("result").classList.toggle("stale", files.length === 0);
    if (files.length === 0) return;
    this.#files = files;
    this.#open(this.#current);
  }

  #open(wanted: string): void {
    const { name, text } = this.#files.find((file) => file.name === wanted) ?? this.#files[0];
    this.#current = name;
    // Replacing only what differs keeps the place to which the reader has scrolled.
    const old = this.view.state.doc.toString();
    const shorter = Math.min(old.length, text.length);
    let from = 0;
    let kept = 0;
    while (from < shorter && old[from] === text[from]) from++;
    while (from + kept < shorter && old[old.length - 1 - kept] === text[text.length - 1 - kept]) kept++;
    this.view.dispatch({ changes: { from, to: old.length - kept, insert: text.slice(from, text.length - kept) } });
    showTabs(
      byId("results"),
      this.#files.map((file) => file.name),
      name,
      (chosen) => this.#open(chosen),
    );
  }
}

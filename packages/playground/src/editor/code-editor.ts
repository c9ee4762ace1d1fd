import { javascript } from "@codemirror/lang-javascript";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { minimalSetup } from "codemirror";

/** A line counted from 1, and a column counted from 0, as in a source map. */
export interface Position {
  line: number;
  column: number;
}

/** The colours are those of `style.css`, which follow the system's light or dark. */
const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.self, tags.null, tags.bool], color: "var(--keyword)" },
  { tag: [tags.string, tags.regexp], color: "var(--string)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.comment, color: "var(--faint)" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: "var(--accent)" },
]);

const THEME = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "var(--code)" },
  ".cm-gutters": { background: "var(--panel)", color: "var(--faint)", border: "none", padding: "0 4px" },
  ".cm-cursor": { borderColor: "var(--text)" },
  ".cm-selectionBackground": { background: "var(--selection) !important" },
  ".cm-tooltip": { background: "var(--panel)", borderColor: "var(--line)" },
  ".dialect-word, .dialect-word *": { color: "var(--keyword)" },
  ".counterpart": { background: "var(--mark)", borderRadius: "2px" },
});

const COUNTERPART = Decoration.mark({ class: "counterpart" });
const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? (docChanged ? Decoration.none : old),
  provide: (field) => EditorView.decorations.from(field),
});

/** JavaScript's grammar takes these for names. */
const dialectWords = new MatchDecorator({
  regexp: /(?<=^\s*)(?:include|unittest)(?=\s*["'{])|(?<=\bclass\s+[\w$.]+\s+)extends?\b/g,
  decoration: Decoration.mark({ class: "dialect-word" }),
});
const DIALECT_COLOURS = ViewPlugin.define(
  (view) => ({
    words: dialectWords.createDeco(view),
    update(update: ViewUpdate): void {
      this.words = dialectWords.updateDeco(update, this.words);
    },
  }),
  { decorations: ({ words }) => words },
);

const COMMON = [
  minimalSetup,
  lineNumbers(),
  EditorView.lineWrapping,
  javascript(),
  syntaxHighlighting(COLOURS),
  DIALECT_COLOURS,
  THEME,
  marks,
];

export function editorState(text: string, label: string, more: Extension): EditorState {
  const named = EditorView.contentAttributes.of({ "aria-label": label });
  return EditorState.create({
    doc: text,
    extensions: [COMMON, named, more],
  });
}

/** The text may have changed since the position was found. */
export function offsetOf({ doc }: EditorState, { line, column }: Position): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + column, to);
}

/** The word, the string or else the one character at a position. */
export function tokenAt(state: EditorState, position: Position): { from: number; to: number } {
  const from = offsetOf(state, position);
  const token = /^(?:[\p{ID_Continue}$]+|"[^"\n]*"|'[^'\n]*'|.|)/u.exec(state.sliceDoc(from, from + 200)) as string[];
  return { from, to: from + token[0].length };
}

/** Marks the tokens at these positions, and no others. With `reveals`, the first is scrolled into view. */
export function markTokens(view: EditorView, positions: Position[], reveals: boolean): void {
  const ranges = positions.map((position) => tokenAt(view.state, position)).filter(({ from, to }) => from < to);
  view.dispatch({
    effects: setMarks.of(
      Decoration.set(
        ranges.map(({ from, to }) => COUNTERPART.range(from, to)),
        true,
      ),
    ),
  });
  if (!reveals || ranges.length === 0) return;
  // CodeMirror's own way would scroll the page too, from under the pointer.
  const { top, bottom } = view.lineBlockAt(ranges[0].from);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 2;
}

/** Tells where the pointer is, or the cursor after it has been moved. */
export function onPointing(point: (position: Position) => void): Extension {
  const pointAt = ({ state: { doc } }: EditorView, offset: number): void => {
    const { number, from } = doc.lineAt(offset);
    point({ line: number, column: offset - from });
  };
  return [
    EditorView.domEventHandlers({
      mousemove({ clientX: x, clientY: y }, view) {
        const found = view.posAndSideAtCoords({ x, y });
        // The position is between two characters, and the side says which of them the pointer is on.
        if (found) pointAt(view, Math.max(view.state.doc.lineAt(found.pos).from, found.pos + Math.min(found.assoc, 0)));
      },
    }),
    EditorView.updateListener.of(({ view, selectionSet, docChanged }) => {
      if (selectionSet && !docChanged) queueMicrotask(() => pointAt(view, view.state.selection.main.head));
    }),
  ];
}

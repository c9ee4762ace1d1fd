import type { Rewrites } from "@gtkds/lower";
import { Layer } from "../marks.ts";
import { type Emitters, quote } from "./emitter.ts";

export function sourceArguments({ constant, range }: Rewrites["show-source"]["text"]): string {
  return range ? `${constant}, ${range.start}, ${range.end}` : constant;
}

export const functionTextEmitters = {
  // function () {}  →  (_$showSource(function () {}, _$source1))
  "show-source"(out, { node, text }) {
    out.wrap(node, `(${out.scope.helper("showSource")}(`, `, ${sourceArguments(text)}))`, Layer.check);
  },

  // { m() {} }  →  (_$showMethodSource({ m() {} }, "m", "value", _$source1))
  "show-method-source"(out, { node, key, part, text }) {
    const behind = `, ${quote(key)}, "${part}", ${sourceArguments(text)}))`;
    out.wrap(node, `(${out.scope.helper("showMethodSource")}(`, behind, Layer.check);
  },

  // class Job {}  →  class Job { static { _$showSource(this, _$source1); } }
  "show-class-source"(out, { node, text }) {
    const marking = ` static { ${out.scope.helper("showSource")}(this, ${sourceArguments(text)}); }`;
    out.wrap({ start: node.body.start + 1, end: node.end - 1 }, marking, "", Layer.body);
  },

  // { function f() {} }  →  { _$showSource(f, _$source1); function f() {} }
  "show-block-source"(out, { node, block, spelled, text }) {
    const marking = `${out.scope.helper("showSource")}(${spelled}, ${sourceArguments(text)})`;
    if (block) out.startBlockWith(block, marking);
    // This layer is inside the braces that the branch is given.
    else out.wrap(node, "", ` ${marking};`, Layer.own);
  },

  // Function.prototype.toString  →  (_$showingSource(Function.prototype.toString))
  "showing-source"(out, { node }) {
    out.wrap(node, `(${out.scope.helper("showingSource")}(`, "))", Layer.observe);
  },
} satisfies Emitters;

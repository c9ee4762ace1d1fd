import { nextTokenStart } from "@gtkds/core-parser";
import { Layer } from "../marks.ts";
import type { Emitters } from "./emitter.ts";

export const rowEmitters = {
  // export default value  →  _$default = value
  "default-to-assignment"(out, { node, variable }) {
    const keywordsEnd = nextTokenStart(out.text, node.start + "export".length) + "default".length;
    out.replace(node.start, keywordsEnd, `${variable} =`);
    if (node.declaration.type.endsWith("Declaration")) out.wrap(node, "", ";", Layer.semicolon);
  },

  // importScripts("a.js", "b.js");  →  _$script1(), _$script2();
  "run-scripts"(out, { node, runners }) {
    out.replaceStatement(node, `${runners.map((runner) => `${runner}()`).join(", ")};`);
  },
} satisfies Emitters;

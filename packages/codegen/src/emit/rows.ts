import { nextTokenStart } from "@gtkds/core-parser";
import type { Setup } from "@gtkds/lower";
import { Layer } from "../marks.ts";
import type { ModuleScope } from "../module-scope.ts";
import { type Emitters, objectKey, quote } from "./emitter.ts";

export function rowSetupText(
  scope: ModuleScope,
  setup: Setup & { kind: "share" | "expose" | "replace-function" },
): string {
  const { value } = scope.names;
  switch (setup.kind) {
    // let n; const K = 1;  →  _$share(_$shared, { n: [() => n, (_$v) => n = _$v], K: [() => K] });
    case "share": {
      const entries = setup.variables.map(({ name, spelled, isConstant, exported }) => {
        const setter = isConstant ? "" : `, (${value}) => ${exported ? `${exported} = ` : ""}${spelled} = ${value}`;
        return `${objectKey(name)}: [() => ${spelled}${setter}]`;
      });
      return `${scope.helper("share")}(${setup.table}, { ${entries.join(", ")} });`;
    }
    case "expose": {
      const lists = setup.insisted.length > 0 ? [setup.names, setup.insisted] : [setup.names];
      const texts = lists.map((list) => `[${list.map(quote).join(", ")}]`);
      return `${scope.helper("expose")}(${setup.table}, ${texts.join(", ")});`;
    }
    case "replace-function":
      return `${setup.target} = ${setup.spelled};`;
  }
}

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

import type { ast } from "@gtkds/core-parser";
import type { Reference } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";

declare module "../plan.ts" {
  interface Rewrites {
    shorthand: { node: ast.Identifier; isImport: boolean };
  }
}

/** In `{ name }` the name is the key as well as the value. Call this before rewriting a name, so that the key stays. */
export function spellOutKey(lowering: Lowering, reference: Reference): void {
  if (!reference.shorthand) return;
  reference.shorthand = false;
  const { node, parent, context } = reference;
  lowering.add(context, { kind: "shorthand", node, isImport: parent.type === "ImportSpecifier" });
}

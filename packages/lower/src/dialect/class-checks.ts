import type { ast } from "@gtkds/core-parser";
import type { ClassSite } from "../analysis/model.ts";
import { isPlainFunction } from "../analysis/walk-functions.ts";
import type { Lowering } from "../lowering.ts";

/** Reports what is wrong with a class's members, or likely to be. */
export function checkMembers(lowering: Lowering, site: ClassSite): void {
  const declared = new Map<string, string[]>();
  const constructorName = (site.constructorMember?.node as ast.DialectMethod | undefined)?.key.name;
  for (const member of site.members) {
    const { node, context } = member;
    for (const item of node.type === "DialectMethod" ? [node] : node.fields) {
      const { key, value } = item;
      const details = [key.name, site.name];
      const kind = item.type === "DialectMethod" ? item.kind : "field";
      // Beside a constructor that has the class's name, `constructor` is a second one.
      const slot = `${node.static} ${kind === "method" && !node.static && key.name === constructorName ? "constructor" : key.name}`;

      const earlier = declared.get(slot) ?? [];
      const completesAccessor =
        earlier.length === 1 && earlier[0] === (kind === "get" ? "set" : kind === "set" ? "get" : "");
      if (earlier.length > 0 && !completesAccessor)
        lowering.report(context, key, { code: "class-duplicate-member", details });
      declared.set(slot, [...earlier.slice(-1), kind]);

      if (node.override && !site.node.base) lowering.report(context, key, { code: "class-override", details });
      if (!node.static && (value?.type === "ArrayExpression" || value?.type === "ObjectExpression")) {
        const notes = [`for one in each instance, assign 'this.${key.name}' in the constructor`];
        lowering.report(context, key, { code: "class-shared-field", details, notes });
      }
      if (member === site.constructorMember && item.type === "DialectMethod" && !isPlainFunction(item.value)) {
        lowering.report(context, key, { code: "class-constructor", details: [site.name] });
      }
    }
  }
}

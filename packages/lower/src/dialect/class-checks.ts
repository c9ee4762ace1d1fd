import type { ast } from "@gtkds/core-parser";
import type { ClassSite, Member } from "../analysis/model.ts";
import { isPlainFunction } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import { inBodyOfThisOwner } from "../script/receivers.ts";

const methodName = (member: Member | null): string | undefined =>
  (member?.node as ast.DialectMethod | undefined)?.key.name;

function checkMembers(lowering: Lowering, site: ClassSite): void {
  const ofInstances = new Map<string, string>();
  const ofClass = new Map<string, string>();
  const constructorName = methodName(site.constructorMember);
  for (const member of site.members) {
    const { node, context } = member;
    const declared = node.static ? ofClass : ofInstances;
    for (const item of node.type === "DialectMethod" ? [node] : node.fields) {
      const { key, value } = item;
      const kind = item.type === "DialectMethod" ? item.kind : "field";
      // Beside a constructor that has the class's name, `constructor` is a second one.
      const name = kind === "method" && !node.static && key.name === constructorName ? "constructor" : key.name;

      const earlier = declared.get(name);
      const completesAccessor = (earlier === "get" && kind === "set") || (earlier === "set" && kind === "get");
      if (earlier && !completesAccessor)
        lowering.report(context, key, { code: "class-duplicate-member", details: [key.name, site.name] });
      declared.set(name, earlier ? "more than one" : kind);

      if (node.override && !site.node.base)
        lowering.report(context, key, { code: "class-override", details: [key.name, site.name] });
      if (!node.static && (value?.type === "ArrayExpression" || value?.type === "ObjectExpression")) {
        const notes = [`for one in each instance, assign 'this.${key.name}' in the constructor`];
        lowering.report(context, key, { code: "class-shared-field", details: [key.name, site.name], notes });
      }
      if (member === site.constructorMember && item.type === "DialectMethod" && !isPlainFunction(item.value)) {
        lowering.report(context, key, { code: "class-constructor", details: [site.name] });
      }
    }
  }
}

/** Reports what is wrong with the gtkDS classes, or likely to be. */
export function checkClasses(lowering: Lowering): void {
  for (const { node, context } of lowering.analysis.superCalls) {
    const { member } = context.owner.thisOwner;
    if (!member) continue;
    const isConstructor = !member.node.static && methodName(member) === methodName(member.owner.constructorMember);
    if (!isConstructor || !member.owner.node.base || !inBodyOfThisOwner(context))
      lowering.report(context, node.callee, { code: "class-super" });
  }
  for (const site of lowering.analysis.classes) checkMembers(lowering, site);
}

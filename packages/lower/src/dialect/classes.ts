import type { ast } from "@gtkds/core-parser";
import { type ClassSite, isCall, type Member, type Reference } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";
import { type Receiver, receiverAt } from "../script/receivers.ts";
import { settleNames } from "../script/settle-names.ts";
import { checkClasses } from "./class-checks.ts";
import { type ClassNames, classNames } from "./class-names.ts";

declare module "../plan.ts" {
  interface Rewrites {
    class: {
      node: ast.DialectClass;
      names: ClassNames;
      hasConstructor: boolean;
      callsSuper: boolean;
      usesBase: boolean;
      chain: boolean;
      namespacePlace: number;
      basePlace: number;
    };
    "class-constructor": { node: ast.DialectMethod; spelled: string };
    member: { node: ast.DialectMethod | ast.DialectFields; names: ClassNames; overrides: number[] };
    "super-call": { node: ast.CallExpression; names: ClassNames };
    "super-property": {
      node: ast.MemberExpression;
      base: string | null;
      created: string;
      isStatic: boolean;
      receiver: Receiver;
      call: "none" | "plain" | "optional";
    };
  }
}

/** Adds a place for each step of a path, and returns the first. */
function pathPlaces(
  lowering: Lowering,
  path: ast.Identifier[],
  { binding, context }: Reference,
  traits: string,
): number {
  const first = lowering.plan.places.length;
  let text = "";
  for (const { name, start } of path) {
    const hint = text || binding ? undefined : lowering.suggestions.for(name, context);
    text += text ? `.${name}` : name;
    lowering.place(context, start, text, traits, hint);
  }
  return first;
}

function lowerMember(lowering: Lowering, member: Member, names: ClassNames): void {
  const { node, context, owner } = member;
  const constructorNode = owner.constructorMember?.node as ast.DialectMethod | undefined;
  if (
    node.type === "DialectMethod" &&
    node.kind === "method" &&
    !node.static &&
    (node.key.name === constructorNode?.key.name || node.key.name === "constructor")
  ) {
    const spelled = member === owner.constructorMember ? names.body : lowering.names.fresh("unused", node.key.name);
    lowering.add(context, { kind: "class-constructor", node, spelled });
    return;
  }
  const baseName = owner.node.base?.map(({ name }) => name).join(".");
  const keys = !node.override ? [] : node.type === "DialectMethod" ? [node.key] : node.fields.map(({ key }) => key);
  const overrides = keys.map(({ start, name }) => lowering.place(context, start, name, "", baseName));
  lowering.add(context, { kind: "member", node, names, overrides });
}

/** Rewrites `super` in gtkDS classes, and returns the classes that use it in each way. */
function lowerSuper(lowering: Lowering): { calling: Set<ClassSite>; reading: Set<ClassSite> } {
  const calling = new Set<ClassSite>();
  const reading = new Set<ClassSite>();
  for (const { node, context } of lowering.analysis.superCalls) {
    const { member } = context.owner.thisOwner;
    if (!member) continue;
    const { owner } = member;
    if (member === owner.constructorMember) calling.add(owner);
    lowering.add(context, { kind: "super-call", node, names: classNames(lowering, owner) });
  }
  for (const { node, context, use } of lowering.analysis.members) {
    const { member } = context.owner.thisOwner;
    if (node.object.type !== "Super" || !member) continue;
    const { base, created } = classNames(lowering, member.owner);
    reading.add(member.owner);
    lowering.add(context, {
      kind: "super-property",
      node,
      base: member.owner.node.base && base,
      created,
      isStatic: member.node.static,
      receiver: receiverAt(lowering, context),
      call: !isCall(use) ? "none" : use === "optional-callee" ? "optional" : "plain",
    });
  }
  return { calling, reading };
}

/** A gtkDS class becomes a block that makes the class, then adds its members in order. */
export function lowerClasses(lowering: Lowering): void {
  if (lowering.analysis.classes.length === 0) return;
  lowering.need(settleNames);
  lowering.need(checkClasses);
  const { calling, reading } = lowerSuper(lowering);
  for (const site of lowering.analysis.classes) {
    const { node, context, root, baseRoot, members } = site;
    const names = classNames(lowering, site);
    const variable = node.path.length === 1 && context.owner.body.lookUp(site.name);
    if (variable) lowering.declare(variable);
    lowering.add(context, {
      kind: "class",
      node,
      names,
      hasConstructor: site.constructorMember !== null,
      callsSuper: calling.has(site),
      usesBase: calling.has(site) || reading.has(site) || members.some(({ node }) => node.override),
      chain: lowering.settings.inherit === "chain",
      namespacePlace: pathPlaces(lowering, node.path.slice(0, -1), root, "namespace"),
      basePlace: node.base && baseRoot ? pathPlaces(lowering, node.base, baseRoot, "base") : -1,
    });
    for (const member of members) lowerMember(lowering, member, names);
  }
}

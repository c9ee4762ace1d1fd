import { type ast, nextTokenStart } from "@gtkds/core-parser";
import { type Context, isCall, isWrite, type Member, type MemberSite, type Site } from "@gtkds/lower";
import { keyOf } from "../facts/value-flow.ts";
import type { Migration } from "../migration.ts";
import type { Lineage } from "./lineage.ts";

/** `(a)`  →  `.call(this, a)` */
function passThis(migration: Migration, call: ast.CallExpression, context: Context): void {
  const editor = migration.editor(context);
  const open = editor.text.indexOf("(", nextTokenStart(editor.text, call.callee.end));
  const text = `${call.optional ? "" : "."}call(this${call.arguments.length > 0 ? ", " : ""}`;
  editor.changeStatement({ start: call.optional ? open : call.callee.end, end: open + 1 }, text);
}

/** The base is named by its path, which must mean the same inside the method. */
function baseAt(migration: Migration, lineage: Lineage, site: Site<ast.Node>, { owner }: Member): () => string {
  const { base } = owner.node;
  if (base && site.context.scope.lookUp(base[0].name) !== owner.baseRoot?.binding) {
    const message = `'${base[0].name}' means something else here than where the class names its base`;
    migration.warn(site, message, "rename the variable that hides it");
  }
  return () => (base ? lineage.spelled(owner, base) : "Object");
}

function rewriteProperty(migration: Migration, lineage: Lineage, site: MemberSite, member: Member): void {
  const { node, context, parent, use } = site;
  const editor = migration.editor(context);
  const base = baseAt(migration, lineage, site, member);
  const inherited = (): string => base() + (member.node.static ? "" : ".prototype");
  const key = keyOf(node);
  const mayBeAccessor = key === undefined || lineage.specialKeys.has(key) || lineage.isNative(member.owner);
  const property = (): string =>
    key === undefined ? editor.render(node.property) : migration.style(context).string(key);
  if (use === "assign" && !mayBeAccessor) editor.change(node.object, "this");
  else if (use === "assign" && migration.syntax.isDiscarded(context.inclusion, parent)) {
    const value = { start: nextTokenStart(editor.text, node.end) + 1, end: parent.end };
    editor.change(parent, () => `Reflect.set(${inherited()}, ${property()},${editor.render(value)}, this)`);
  } else if (!isCall(use) && !isWrite(use) && mayBeAccessor)
    editor.change(node, () => `Reflect.get(${inherited()}, ${property()}, this)`);
  else {
    editor.change(node.object, inherited);
    if (parent.type === "CallExpression" && isCall(use)) passThis(migration, parent, context);
    else if (isWrite(use) || isCall(use))
      migration.warn(site, "this now acts on the base's prototype, and not on 'this'", "write it with Reflect");
  }
}

/** `super(a)`  →  `Base.call(this, a)`, and `super.show(a)`  →  `Base.prototype.show.call(this, a)` */
export function rewriteSuper(migration: Migration, lineage: Lineage): void {
  const { superCalls, members } = migration.analysis;
  for (const site of migration.own(superCalls)) {
    const { member } = site.context.owner.thisOwner;
    if (!member || lineage.isNative(member.owner)) continue;
    migration.editor(site.context).change(site.node.callee, baseAt(migration, lineage, site, member));
    passThis(migration, site.node, site.context);
  }
  for (const site of migration.own(members)) {
    const { member } = site.context.owner.thisOwner;
    if (member && site.node.object.type === "Super") rewriteProperty(migration, lineage, site, member);
  }
}

/** An ES2015 constructor has no `this` until it has called `super`, and its base cannot be called in any other way. */
export function prepareNativeConstructor(
  migration: Migration,
  lineage: Lineage,
  { context, method, node, owner }: Member,
): void {
  const call = lineage.superCalls.get(method)?.[0];
  if (!call) migration.openBlock(context, (node as ast.DialectMethod).value.body, () => "super(...arguments)");
  const early = call && lineage.thisSites.get(method)?.find((site) => site.node.start < call.node.end);
  if (early)
    migration.warn(early, "in a class that extends a built-in, 'this' now throws before 'super'", "call 'super' first");
  const calls = method && lineage.baseOf(owner) ? migration.timeline.callsIn(method) : [];
  const byHand = calls.find(({ receiver }) => receiver?.type === "ThisExpression");
  if (byHand)
    migration.warn(
      byHand.site,
      "the base is now an ES2015 class, which throws if it is called like this",
      "use 'super'",
    );
}

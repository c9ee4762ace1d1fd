import type { ClassSite, Member } from "@gtkds/lower";
import type { Migration } from "../migration.ts";
import type { Lineage } from "./lineage.ts";

/** The lines that give a class its base's members, in the plainest form that does the same as the class statement did. */
export function inheritanceLines(migration: Migration, lineage: Lineage, site: ClassSite): string[] {
  const { node, context } = site;
  if (!node.base || lineage.isNative(site)) return [];
  const style = migration.style(context);
  const { end } = style;
  const object = migration.builtIn("Object", context);
  const [own, base] = [node.path, node.base].map((path) => `${lineage.spelled(site, path)}.prototype`);
  if (migration.subject.settings.inherit === "chain") return [`${object}.setPrototypeOf(${own}, ${base})${end}`];

  const line = lineage.lineOf(site);
  const isPlain = ({ node }: Member): boolean => node.static || node.kind === "method" || node.kind === "var";
  const isAllKnown = !line[line.length - 1].node.base;
  if (isAllKnown && line.slice(1).every(({ members }) => members.every(isPlain)))
    return [`${object}.assign(${own}, ${base})${end}`];

  // `for…in` sees what the base inherits too.
  const [key, owner] = [migration.unusedName("key"), migration.unusedName("owner")];
  const loop = (...body: string[]): string[] => [
    `for (const ${key} in ${base}) {`,
    ...body.map((one) => style.indent + one + end),
    "}",
  ];
  const unlessConstructor = `if (${key} !== ${style.string("constructor")})`;
  const hasOnlyValues = lineage.specialKeys.size + migration.analysis.reflections.length === 0;
  if (hasOnlyValues && line.every((one) => lineage.hasOwnBase(one)))
    return loop(`${unlessConstructor} ${own}[${key}] = ${base}[${key}]`);
  return loop(
    `let ${owner} = ${base}`,
    `while (!${object}.hasOwn(${owner}, ${key})) ${owner} = ${object}.getPrototypeOf(${owner})`,
    `${unlessConstructor} ${object}.defineProperty(${own}, ${key}, ${object}.getOwnPropertyDescriptor(${owner}, ${key}))`,
  );
}

import type { ast } from "@gtkds/core-parser";
import type { Analysis, Reference, ThisSite } from "../analysis/model.ts";
import { staticKey } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import type { RowName } from "./separate-scripts.ts";

const WINDOW_NAMES: ReadonlySet<string> = new Set(["window", "self", "globalThis"]);
/** Text that a browser will run: a handler in markup, a `javascript:` link, and what is given to a timer or the like. */
const CODE_IN_TEXT =
  /(?:\bon[a-z]+(?:=\\?|["'],\s*)["']|javascript:|\b(?:setTimeout|setInterval|Function|eval)\)?\(\s*["'`])(.{0,200})/g;

/** Each `window.name` and the like, by the name. */
function windowProperties({ undeclared, thisSites, top }: Analysis): Map<string, (Reference | ThisSite)[]> {
  const windows = [
    ...undeclared.filter(({ node }) => WINDOW_NAMES.has(node.name)),
    ...thisSites.filter(({ context }) => context.owner.thisOwner === top),
  ];
  const sites = new Map<string, (Reference | ThisSite)[]>();
  for (const site of windows) {
    const { node, parent } = site;
    const name =
      parent.type === "MemberExpression" && parent.object === node && staticKey(parent.property, parent.computed);
    if (name)
      sites
        .set(name, sites.get(name) ?? [])
        .get(name)
        ?.push(site);
  }
  return sites;
}

/** The names on each line that holds code as text, from where that starts. Properties' names do not count. */
function namesInText({ references }: Analysis): Set<string> {
  const inclusions = [...new Set(references.map(({ context }) => context.inclusion))];
  const pieces = inclusions.flatMap(({ file, tree }) => [
    ...file.text.slice(tree.start, tree.end).matchAll(CODE_IN_TEXT),
  ]);
  return new Set(pieces.flatMap(([, code]) => code.match(/(?<![\w$.])[\w$]+/g) ?? []));
}

/**
 * The `let`s, `const`s and `class`es that get an accessor on the global object, through which a page's handlers, timers
 * and later scripts reach them. In a browser such a name is no property, so `window.count` is another thing than
 * `count`. Where the program uses both, the property is left alone unless code that is not compiled needs the variable.
 */
export function exposedNames(lowering: Lowering, names: RowName[]): Set<RowName> {
  const properties = windowProperties(lowering.analysis);
  const exposed = new Set<RowName>();
  let inText: Set<string> | undefined;
  for (const name of names) {
    if (!name.isShared) continue;
    const { binding, isUsedOutside } = name;
    const sites = properties.get(binding.name);
    if (sites && !isUsedOutside) {
      inText ??= namesInText(lowering.analysis);
      if (!inText.has(binding.name)) continue;
    }
    exposed.add(name);
    // `window.App = App` and `const $ = window.$` give both the same value, which only a `let` may then lose.
    if (!sites || binding.kind !== "let") continue;
    const [{ context, parent }] = sites;
    lowering.report(context, parent as ast.Node, { code: "names-joined", details: [binding.name] });
  }
  return exposed;
}

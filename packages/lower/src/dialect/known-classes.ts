import type { ast } from "@gtkds/core-parser";
import {
  type Analysis,
  type Binding,
  type ClassSite,
  isTarget,
  isWrite,
  type MemberSite,
  type Reference,
} from "../analysis/model.ts";
import { originOf } from "../analysis/origins.ts";
import { assignmentIn, dottedPath, isPlainFunction } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";

/** What the compiler can tell about a class from the statements before it. */
export interface ClassKnowledge {
  /** Its namespace has been made, or it has none. */
  hasNamespace: boolean;
  /** Its base is an ordinary function that has been made, or it has none. So it is no native class, nor is this one. */
  hasOrdinaryBase: boolean;
  /** The classes that it descends from, nearest first, if their statements show all that it inherits. */
  ancestors: Ancestry | null;
}

export interface Ancestry {
  site: ClassSite | null;
  next: Ancestry | null;
}

/** What a statement has put at a path. */
interface Made {
  by: Reference;
  order: number;
  isOrdinaryFunction: boolean;
  ancestry: Ancestry | null;
}

const NO_ANCESTORS: Ancestry = { site: null, next: null };
const pathText = (path: ast.Identifier[]): string => path.map(({ name }) => name).join(".");

/** `{}`, a function, or `shop || {}` */
function makesObject(value: ast.Expression, near: Reference): boolean {
  if (value.type === "LogicalExpression") return value.operator !== "&&" && makesObject(value.right, near);
  return value.type === "ObjectExpression" || originOf(value, near) === "function";
}

/** The paths that start at one variable. */
class Paths {
  readonly made = new Map<string, Made>();
  /** Other code has been given what is at these paths, and may have added accessors to a prototype below them. */
  readonly shown = new Set<string>();
}

/**
 * Follows the paths that classes use, such as `shop.Cart`, through the program. A namespace or a base that the program
 * has just made needs no check, and a class whose ancestors are all in sight can add its members by plain assignment.
 * If other code removes such a path after all, the statement still throws a TypeError, but in the engine's words.
 */
class PathFollower {
  readonly knowledge = new Map<ClassSite, ClassKnowledge>();
  readonly #roots = new Map<Binding | string, Paths>();
  readonly #classes = new Map<Reference, ClassSite>();
  readonly #writes = new Map<Reference | null, MemberSite>();
  readonly #freezes: boolean;
  #order = 0;

  constructor({ classes, members, references, reflections }: Analysis) {
    this.#freezes = reflections.some(({ method }) => method === "freeze");
    for (const site of classes) {
      this.#classes.set(site.root, site);
      for (const root of [site.root, site.baseRoot])
        if (root && !this.#pathsOf(root)) this.#roots.set(root.binding ?? root.node.name, new Paths());
    }
    for (const site of members)
      if ((isWrite(site.use) || site.use === "delete") && site.head && this.#pathsOf(site.head))
        this.#writes.set(site.head, site);
    for (; this.#order < references.length; this.#order++) {
      const reference = references[this.#order];
      const paths = this.#pathsOf(reference);
      if (paths) this.#follow(reference, paths);
    }
  }

  #pathsOf({ binding, node }: Reference): Paths | undefined {
    return this.#roots.get(binding ?? node.name);
  }

  #follow(reference: Reference, paths: Paths): void {
    const { node, use, outerUse, parent } = reference;
    const site = this.#classes.get(reference);
    const write = this.#writes.get(reference);
    if (site) this.#noteClass(site, paths);
    else if (write) this.#noteWrite(dottedPath(write.node), write.parent, reference, paths);
    else if (isTarget(use) && use !== "declare") this.#noteWrite(node.name, parent, reference, paths);
    else if (use === "value") paths.shown.add(node.name);
    else if (use === "object" && outerUse !== "new") paths.shown.add(dottedPath(parent) ?? node.name);
  }

  #noteWrite(path: string | undefined, holder: ast.SyntaxNode, by: Reference, { made, shown }: Paths): void {
    const value = by.use === "pattern" ? undefined : assignmentIn(holder)?.value;
    if (path === undefined) made.clear();
    else if (path.endsWith(".prototype")) shown.add(path.slice(0, -".prototype".length));
    else if (!value || by.detours || !makesObject(value, by)) made.delete(path);
    else {
      const isOrdinaryFunction = value.type === "FunctionExpression" && isPlainFunction(value);
      // What the path held before stays, in `shop = shop || {}`.
      if (value.type !== "LogicalExpression" || !this.#isCertain(made.get(path), by))
        made.set(path, { by, order: this.#order, isOrdinaryFunction, ancestry: NO_ANCESTORS });
    }
  }

  #noteClass(site: ClassSite, paths: Paths): void {
    const { node, root, baseRoot } = site;
    const basePath = node.base ? pathText(node.base) : "";
    // A class that extends its own path must read that first.
    const base =
      node.base && baseRoot && !`${basePath}.`.startsWith(`${site.name}.`) && this.#find(baseRoot, node.base);
    const hasOrdinaryBase = !node.base || (base ? base.isOrdinaryFunction : false);
    const ancestors = !node.base ? NO_ANCESTORS : base && hasOrdinaryBase ? base.ancestry : null;
    const hasNamespace = node.path.length === 1 || this.#find(root, node.path.slice(0, -1)) !== null;
    this.knowledge.set(site, { hasNamespace, hasOrdinaryBase, ancestors });
    const ancestry = ancestors && { site, next: ancestors };
    if (!root.detours)
      paths.made.set(site.name, { by: root, order: this.#order, isOrdinaryFunction: hasOrdinaryBase, ancestry });
    paths.shown.delete(site.name);
  }

  /** The statement that made it must have run before `user` does, and no loop may put a later write between the two. */
  #isCertain(made: Made | undefined, user: Reference): made is Made {
    const { owner, loop } = user.context;
    const context = made?.by.context;
    return context?.owner === owner && context.loop === loop && this.#order < context.region.end;
  }

  #find(root: Reference, path: ast.Identifier[]): Made | null {
    const { made, shown } = this.#pathsOf(root) as Paths;
    if (root.detours) return null;
    let found = this.#declaredFunction(root);
    let isShown = false;
    let mayBeReplaced = false;
    for (let length = 1; length <= path.length; length++) {
      const text = pathText(path.slice(0, length));
      // Code that has been given a namespace may have put something else in it.
      mayBeReplaced = isShown;
      isShown ||= shown.has(text) || shown.has(`${text}.prototype`);
      if (length === 1 && found) continue;
      const step = made.get(text);
      if (!this.#isCertain(step, root) || step.order < (found?.order ?? 0)) return null;
      found = step;
    }
    if (!found || !isShown) return found;
    // A frozen function has a read-only `prototype`, which is how the runtime knows a native class.
    return {
      ...found,
      ancestry: null,
      isOrdinaryFunction: found.isOrdinaryFunction && !this.#freezes && !mayBeReplaced,
    };
  }

  #declaredFunction(root: Reference): Made | null {
    const { binding } = root;
    const node = binding?.writes === 0 && !binding.isGlobal ? binding.functions?.at(-1)?.node : undefined;
    return node ? { by: root, order: 0, isOrdinaryFunction: isPlainFunction(node), ancestry: NO_ANCESTORS } : null;
  }
}

export function knownClasses({ analysis }: Lowering): Map<ClassSite, ClassKnowledge> {
  return new PathFollower(analysis).knowledge;
}

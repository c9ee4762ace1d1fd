import type { ast } from "@gtkds/core-parser";
import { isWrite, type MemberSite, type Site, staticKey } from "@gtkds/lower";
import { calleeName } from "../facts/receivers.ts";
import { keyOf } from "../facts/value-flow.ts";
import { type Migration, placeOf } from "../migration.ts";
import type { Place } from "../output/findings.ts";
import { findNamesInText } from "./text-reach.ts";

/** Why a name must be a property of the global object. */
export interface Reach {
  /** Missing if the reason is on the command line. */
  place?: Place;
  /** Completes "'name' stays global: …". */
  why: string;
  advice: string;
  /** What is outside may assign to it, so a copy of the module's variable would not do. */
  mayWrite: boolean;
  /** It goes through the global object, where not every top-level name was. */
  isProperty?: boolean;
  /** It is text that the program runs, which it may do while the name is still getting its first value. */
  isEvaluated?: boolean;
}

/** The ways in which code that is not migrated can get at a top-level name. */
export class Reaches {
  /** The names that the program puts on the global object itself, each with the first place where it does. */
  readonly setOnPurpose = new Map<string, Place>();
  /** Where the global object is asked for a name that was not on it, as a `let` is not. */
  readonly namesakes = new Map<string, Place | undefined>();
  /** Lookups on the global object under a name that is computed. */
  readonly computed: MemberSite[] = [];
  /** A library looks names up by text, or evaluates text. */
  hasSearchingLibrary = false;
  readonly #migration: Migration;
  readonly #byName = new Map<string, Reach>();

  constructor(migration: Migration, names: string[]) {
    this.#migration = migration;
    for (const name of migration.subject.keepGlobals) {
      const advice = "leave that option out once nothing else uses it";
      this.add(name, { why: "--keep-global names it", advice, mayWrite: true });
    }
    this.#findNamesInOtherScripts();
    this.#findProperties();
    this.#findReflection();
    findNamesInText(migration, this, names);
  }

  of(name: string): Reach | undefined {
    return this.#byName.get(name);
  }

  /** The report gives the first reason. */
  add(name: string, reach: Reach): void {
    if (reach.isProperty && !this.#migration.subject.wasGlobal(name)) {
      if (!this.namesakes.has(name)) this.namesakes.set(name, reach.place);
      return;
    }
    const first = this.#byName.get(name) ?? reach;
    this.#byName.set(name, { ...first, mayWrite: first.mayWrite || reach.mayWrite });
  }

  #findNamesInOtherScripts(): void {
    const { analysis, units } = this.#migration;
    const note = (site: Site<ast.Node>, name: string, mayWrite: boolean): void => {
      const isHandler = "parameters" in site.context.inclusion.script.input;
      const why = isHandler
        ? "this handler uses it"
        : `this script, which stays classic, ${mayWrite ? "sets" : "uses"} it`;
      const advice = isHandler
        ? "attach the handler with addEventListener"
        : "migrate that script too, or pass it the value";
      this.add(name, { place: placeOf(site), why, advice, mayWrite });
    };
    for (const site of analysis.declarations)
      if (!units.isMigrated(site.context.inclusion)) note(site, site.node.name, true);
    for (const reference of analysis.references) {
      const { binding, context, node, use } = reference;
      if (units.isMigrated(context.inclusion) || (binding && binding.scope !== analysis.top.body)) continue;
      note(reference, node.name, isWrite(use) || use === "delete");
    }
    this.hasSearchingLibrary = analysis.undeclared.some(
      ({ node, context, use }) =>
        !units.isMigrated(context.inclusion) &&
        (node.name === "eval" || (node.name === "Function" && use !== "object")),
    );
  }

  addProperty(name: string, site: Site<ast.Node>, mayWrite: boolean): void {
    const isOwn = this.#migration.units.isMigrated(site.context.inclusion);
    const why = `${isOwn ? "it is" : "a script that stays classic has it"} ${mayWrite ? "set" : "looked up"} on the global object here`;
    const advice = isOwn ? "use the name by itself, and import it" : "migrate that script too, or pass it the value";
    this.add(name, { place: placeOf(site), why, advice, mayWrite, isProperty: true });
    if (isOwn && mayWrite && !this.setOnPurpose.has(name)) this.setOnPurpose.set(name, placeOf(site));
  }

  #findProperties(): void {
    const { analysis, receivers, units } = this.#migration;
    for (const site of analysis.members) {
      const { node, context, use } = site;
      if (!receivers.mayBeGlobalObject(node.object, context)) continue;
      const name = keyOf(node);
      if (
        use === "delete" &&
        name &&
        this.#migration.isOwn(context) &&
        analysis.top.body.bindings?.get(name)?.kind === "var"
      )
        this.#migration.warn(
          site,
          `'${name}' was declared, so this could not delete it, and now it does`,
          "remove the 'delete'",
        );
      if (name !== undefined) this.addProperty(name, site, isWrite(use) || use === "delete");
      else if (units.isMigrated(context.inclusion)) this.computed.push(site);
      else this.hasSearchingLibrary = true;
    }
  }

  /** `"name" in window`, `var { name } = window`, `window.hasOwnProperty("name")`, `$.extend(window, { name })`. */
  #findReflection(): void {
    const migration = this.#migration;
    const { analysis, receivers, flow } = migration;
    const addKeys = (node: ast.SyntaxNode, { context }: Site<ast.Node>): void => {
      if (node.type === "Literal" && typeof node.value === "string")
        this.addProperty(node.value.split(".")[0], { node, context }, false);
      if (node.type !== "ObjectExpression" && node.type !== "ObjectPattern") return;
      for (const property of node.properties) {
        const key = property.type === "Property" ? staticKey(property.key, property.computed) : undefined;
        if (key) this.addProperty(key, { node: property, context }, node.type === "ObjectExpression");
      }
    };
    const warnOfListing = (site: Site<ast.Node>): void =>
      migration.warn(
        site,
        "this goes through the globals, and the program's names are no longer among them",
        "name those that it must find with --keep-global",
      );
    for (const site of migration.own([...analysis.references, ...analysis.thisSites])) {
      const { node, parent, context, use } = site;
      if (use !== "value" || !receivers.mayBeGlobalObject(node, context)) continue;
      if (parent.type === "BinaryExpression" && parent.operator === "in") {
        if (parent.left.type === "Literal") addKeys(parent.left, site);
        else warnOfListing(site);
      } else if (parent.type === "VariableDeclarator") addKeys(parent.id, site);
      else if (parent.type === "AssignmentExpression") addKeys(parent.left, site);
      else if (/^(?:ForIn|With)Statement|SpreadElement/.test(parent.type)) warnOfListing(site);
    }
    for (const { site, callee, receiver, values } of flow.calls) {
      if (!migration.isOwn(site.context)) continue;
      const name = calleeName(callee) ?? "";
      const isMethod = /^(?:hasOwnProperty|propertyIsEnumerable|__(?:define|lookup)[GS]etter__)$/.test(name);
      const subject = isMethod ? (receiver ?? (callee as ast.MemberExpression).object) : values[0];
      if (!subject || !receivers.mayBeGlobalObject(subject, site.context)) continue;
      const [key] = isMethod ? values : values.slice(1);
      const sets = /^(?:set|define\w+|deleteProperty|assign|extend|__define.*)$/.test(name);
      if (key?.type === "Literal" && sets) this.addProperty(String(key.value), site, true);
      else if (key && (sets || isMethod || /^(?:get|has|lookup|resolve)/.test(name))) addKeys(key, site);
      if (/^(?:keys|values|entries|ownKeys|getOwnPropertyNames)$/.test(name)) warnOfListing(site);
    }
  }
}

import type { Export, Library, ModulePlan } from "@gtkds/lower";
import { objectKey, quote } from "./emit/emitter.ts";
import type { ModuleScope } from "./module-scope.ts";

const WORD = /^[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*$/u;

function propertyText(name: string, local: string): string {
  return name === local ? name : `${WORD.test(name) ? objectKey(name) : quote(name)}: ${local}`;
}

/** The statements at a module's end. A value that no variable of the module holds is first copied to a constant. */
class ExportList {
  readonly #scope: ModuleScope;
  readonly #row: ModulePlan["row"];
  readonly #constants: string[] = [];
  readonly #copies = new Map<string, string>();
  /** The copy of each global, by its name. */
  readonly #globals = new Map<string, string>();
  readonly #specifiers: string[] = [];

  constructor(scope: ModuleScope, row: ModulePlan["row"]) {
    this.#scope = scope;
    this.#row = row;
  }

  add(name: string, local: string): void {
    this.#specifiers.push(name === local ? name : `${local} as ${WORD.test(name) ? name : quote(name)}`);
  }

  #localFor(name: string): string {
    const { names } = this.#scope;
    return WORD.test(name)
      ? names.derived(name, "export")
      : names.fixed(`export${this.#copies.size + this.#globals.size}`);
  }

  /** `const count_$export = value;` */
  copy(name: string, value: string, keyword = "const"): string {
    let local = this.#copies.get(value);
    if (local === undefined) {
      local = this.#localFor(name);
      this.#copies.set(value, local);
      this.#constants.push(`${keyword} ${local} = ${value};`);
    }
    return local;
  }

  localFor(entry: Export): string {
    const scope = this.#scope;
    if ("global" in entry) {
      const { global } = entry;
      const local = this.#globals.get(global) ?? this.#localFor(global);
      this.#globals.set(global, local);
      return local;
    }
    const shared = this.#row?.shared.get(entry.local);
    // The table's setter may assign to the copy, even before this line runs.
    return shared
      ? this.copy(shared, `${scope.helper("sharedValue")}(${this.#row?.table}, ${quote(shared)})`, "var")
      : entry.local;
  }

  /** `const default_$export = { Shape: Shape_$export, draw };` */
  localForLibrary({ members, isCounted }: Library): string {
    if (members.length === 1) return this.localFor(members[0]);
    const properties = members.map((member) => propertyText(member.name, this.localFor(member)));
    const all = properties.length > 0 ? `{ ${properties.join(", ")} }` : "{}";
    return this.copy("default", isCounted ? `/* @__PURE__ */ ${this.#scope.helper("library")}(${all})` : all);
  }

  /** Even an empty list tells a bundler that this is no CommonJS file. */
  get text(): string {
    const list = this.#specifiers.length > 0 ? `{ ${this.#specifiers.join(", ")} }` : "{}";
    // The pattern has the same text as the default export's object, so the two compress to the size of one.
    const pattern = [...this.#globals].map(([name, local]) => propertyText(name, local)).join(", ");
    const globals = pattern ? [`const { ${pattern} } = ${this.#scope.global};`] : [];
    return [...globals, ...this.#constants, `export ${list};`].join("\n");
  }
}

export function exportStatements({ exports, row, library, commonJs }: ModulePlan, scope: ModuleScope): string {
  // Nothing imports a page's modules, and one without an `export` can be wrapped as a classic script too.
  if (row?.isInPage || commonJs?.staysCommonJs) return "";
  const list = new ExportList(scope, row);
  for (const entry of exports) list.add(entry.name, list.localFor(entry));
  if (library) list.add("default", list.localForLibrary(library));
  if (commonJs) {
    const whole = scope.names.fixed("exports");
    for (const name of commonJs.named)
      list.add(name, list.copy(name, `${scope.helper("exportedValue")}(${whole}, ${quote(name)})`));
    list.add("default", whole);
  }
  return list.text;
}

import type { Script } from "@gtkds/core-parser";
import {
  Binding,
  type FunctionInfo,
  isCall,
  isTarget,
  isWrite,
  NEVER,
  type Reference,
  Scope,
} from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";
import type { RowPlan } from "../plan.ts";
import { placeGlobals } from "../script/globals.ts";
import { scopeObjects } from "../script/scope-objects.ts";

/** A top-level name of a row. */
export interface RowName {
  binding: Binding;
  /** The first script that declares it. */
  home: Script;
  declarers: Set<Script>;
  /** It is a variable of its home's block, so other scripts reach it through the row's table. */
  isShared: boolean;
  /** A function may assign to it once the row has run, so its writes go through the table, which updates its export. */
  isLiveExport: boolean;
  /** Code that is not emitted uses it. */
  isUsedOutside: boolean;
}

const scriptOf = ({ outside }: FunctionInfo): Script => outside?.inclusion.script as Script;

function copyOf(binding: Binding, changes: Partial<Binding>): Binding {
  const { name, kind, scope, inclusion, node } = binding;
  return Object.assign(new Binding(name, kind, scope, inclusion, node), binding, changes);
}

/** Features must not reason from the writes that they see through one binding, once there are copies of it. */
function distrust(binding: Binding): void {
  if (binding.writes === 0) return;
  binding.writtenElsewhere = true;
  binding.lastUnknownWrite = NEVER;
}

/**
 * The analysis has one binding for each top-level name of a row. But each script is hoisted by itself, and becomes a
 * block of its own, so what a name means depends on the script that uses it:
 *
 * - Before the script that declares it has started, the name is undeclared.
 * - A `let`, a `const`, a `class` or a module's function stays in its block, where the engine keeps its dead zone and
 *   its constancy. Other scripts spell it `_$shared.name`.
 * - A function that a later script declares again is replaced only when that script starts.
 *
 * This gives each reference the binding that its own script sees, so that the other features need not know of rows.
 */
export class ScriptSeparation {
  readonly names = new Map<Binding, RowName>();
  /** The functions that, as their script starts, replace the value of an earlier script's variable. */
  readonly replacements: { script: Script; variable: Binding; copy: Binding }[] = [];
  readonly #lowering: Lowering;
  readonly #row: RowPlan;
  /** Stands for the table where a name is looked for in it first. */
  readonly #table: Scope;
  readonly #copies = new Map<string, Binding>();
  readonly #rebound = new Map<Reference, Binding>();
  readonly #functions = new Map<Binding, FunctionInfo[]>();

  constructor(lowering: Lowering, row: RowPlan) {
    this.#lowering = lowering;
    this.#row = row;
    const { analysis } = lowering;
    this.#table = new Scope("body", null, analysis.top);
    lowering.need(scopeObjects)(this.#table, row.table);
    lowering.need(placeGlobals);

    for (const { binding, context } of analysis.declarations) this.#declare(binding, context.inclusion.script);
    for (const [info, variable] of analysis.hoistedFunctions) this.#declare(variable, scriptOf(info));
    for (const reference of analysis.atTopLevel) this.#noteEarlyRead(reference);
    for (const name of this.names.values()) this.#place(name);
    for (const reference of analysis.references) {
      const name = reference.binding?.scope.parent === null && this.names.get(reference.binding);
      if (name) this.#rebind(reference, name);
    }
    // The code that reaches these stands outside all of the blocks.
    for (const [info, variable] of analysis.hoistedFunctions)
      analysis.hoistedFunctions.set(info, this.#fromOutside(variable));
    const { exposed } = analysis.top.body;
    for (const [name, binding] of exposed ?? []) exposed?.set(name, this.#fromOutside(binding));
  }

  /** Gives the analysis back its own bindings, for those who ask it after the lowering. */
  undo(): void {
    for (const [reference, binding] of this.#rebound) {
      reference.binding = binding;
      if (reference.detours?.at(-1) === this.#table)
        reference.detours = reference.detours.length > 1 ? reference.detours.slice(0, -1) : null;
    }
    for (const [binding, functions] of this.#functions) {
      binding.functions = functions;
      for (const info of functions) info.binding = binding;
    }
  }

  #declare(binding: Binding, script: Script): void {
    if (binding.scope.parent || binding.kind === "import") return;
    const name = this.names.get(binding) ?? {
      binding,
      home: script,
      declarers: new Set(),
      isShared: false,
      isLiveExport: false,
      isUsedOutside: false,
    };
    if (script.index < name.home.index) name.home = script;
    name.declarers.add(script);
    this.names.set(binding, name);
  }

  /** A module's `var` is there from the start. Code that reads one before its script runs expects a global, or an error. */
  #noteEarlyRead({ binding, use, context }: Reference): void {
    const home = binding?.kind === "var" && this.names.get(binding)?.home;
    if (!home || home.index <= context.inclusion.script.index || use === "typeof") return;
    // Only a plain write in non-strict code does not mind that the name is missing.
    if (isTarget(use) && use !== "update" && use !== "logical" && !context.strict) return;
    if (!binding.functions?.some((info) => scriptOf(info) === home)) binding.isGlobal = true;
  }

  #place(name: RowName): void {
    const { binding, home } = name;
    const { writtenElsewhere } = binding;
    const functions = binding.functions ?? [];
    const later = functions.filter((info) => scriptOf(info) !== home);
    if (later.length > 0) {
      this.#functions.set(binding, functions);
      binding.functions = later.length < functions.length ? functions.filter((info) => scriptOf(info) === home) : null;
      binding.writes++;
      distrust(binding);
    }
    name.isShared =
      this.#row.emitted.has(home) && (binding.isLexical || (!binding.isGlobal && binding.functions !== null));
    name.isLiveExport = name.isShared && writtenElsewhere && !this.#row.isInPage;
    for (const script of new Set(later.map(scriptOf))) {
      const own = later.filter((info) => scriptOf(info) === script);
      const output = binding.isGlobal ? binding.output : this.#lowering.names.fresh("self", binding.name);
      const copy = copyOf(binding, { functions: own, output, inclusion: own[0].outside?.inclusion });
      for (const info of own) info.binding = copy;
      if (binding.isGlobal) this.#copies.set(`${script.index} ${binding.name}`, copy);
      else this.replacements.push({ script, variable: this.#fromOutside(binding), copy });
    }
  }

  /** The variable as code outside its block spells it. A callee must not get the table as its `this`. */
  #fromOutside(binding: Binding, isCallee = false): Binding {
    if (!this.names.get(binding)?.isShared) return binding;
    const property = `${this.#row.table}.${binding.name}`;
    const output = isCallee ? `(0, ${property})` : property;
    distrust(binding);
    const copy = this.#copies.get(output) ?? copyOf(binding, { output });
    this.#copies.set(output, copy);
    return copy;
  }

  #rebind(reference: Reference, name: RowName): void {
    const { binding, home, declarers, isShared } = name;
    const { use, context } = reference;
    const { script } = context.inclusion;
    if (!this.#row.emitted.has(script)) name.isUsedOutside = true;
    const isLateWrite = name.isLiveExport && isWrite(use) && context.owner !== binding.scope.owner;
    if ((script === home && !isLateWrite) || !(isShared || binding.isGlobal)) return;

    // An imported script may never start, even though it comes first.
    const isDeclared = declarers.has(script) || (home.index < script.index && !home.importedBy);
    // The table passes a read of what it lacks on to the global object, but cannot tell one from a `typeof`.
    const isPlainRead = !isTarget(use) && use !== "typeof" && use !== "delete";
    let seen: Binding | null = null;
    if (isShared && (isDeclared || isPlainRead)) seen = this.#fromOutside(binding, isCall(use));
    else if (isDeclared) seen = this.#copies.get(`${script.index} ${binding.name}`) ?? binding;
    else if (isShared) reference.detours = [...(reference.detours ?? []), this.#table];
    if (seen === binding) return;
    distrust(binding);
    this.#rebound.set(reference, binding);
    reference.binding = seen;
  }
}

/** Does nothing unless the program is a row. It must run before any feature that looks at a reference's binding. */
export function separateScripts(lowering: Lowering): ScriptSeparation | undefined {
  const { row } = lowering.plan;
  return row && new ScriptSeparation(lowering, row);
}

import { PLATFORM_GLOBALS } from "@gtkds/compiler";
import type { Binding } from "@gtkds/lower";
import type { Mention } from "../mentions/mention.ts";
import { builtInMembers, GLOBALS, HOST } from "../values/built-ins.ts";
import { Thing, type Value } from "../values/model.ts";
import { isSupplied } from "../values/tracer.ts";
import { at, Refusal, type Renaming } from "./refusal.ts";

function isPlatformName(name: string): boolean {
  return PLATFORM_GLOBALS.includes(name) || builtInMembers(GLOBALS).has(name) || builtInMembers("Object").has(name);
}

/** Whether the object of a `with` can have a property of this name. */
function mayHave(object: Value, name: string): boolean {
  if (!(object instanceof Thing)) return !object.type || object.member(name) !== undefined;
  if (object.kind === "global" || object.escapesAt || builtInMembers("Object").has(name)) return true;
  return object
    .lineage()
    .some((one) => (one instanceof Thing ? one.has(name) || one.hasComputedNames : mayHave(one, name)));
}

function checkWith({ model, from, to }: Renaming, mention: Mention): void {
  for (const scope of mention.reference?.detours ?? []) {
    if (scope.kind !== "with") continue;
    const { withObjects, isComplete } = model.values;
    const objects = withObjects.get(scope)?.values ?? [];
    const name = [from, to].find(
      (one) => !isComplete || objects.length === 0 || objects.some((object) => mayHave(object, one)),
    );
    if (name)
      throw new Refusal(`'${from}' at ${at(mention)} is inside 'with', whose object may have a property '${name}'`);
  }
}

/** A global is shared with the platform and with every other script. */
function checkGlobal({ model, mentions, from, to }: Renaming): void {
  if (isPlatformName(from)) throw new Refusal(`'${from}' is also a global of the platform`);
  if (!mentions.some(({ role }) => role === "write" || role === "declaration"))
    throw new Refusal(`nothing in ${model.name} declares '${from}', so other code must`);
  if (isPlatformName(to)) throw new Refusal(`'${to}' is a global of the platform`);
  const { heap, forOthers } = model.values;
  if (forOthers.has(from)) throw new Refusal(`'${from}' seems to be meant for a script from another host`);
  const taken = heap.mentions.get(to)?.find(({ receivers }) => receivers?.values.includes(heap.global));
  if (taken) throw new Refusal(`the global '${to}' is already used at ${at(taken)}`);
  const declared = model.analysis.top.body.bindings?.get(to);
  const used = declared
    ? model.variablesNamed(to).find(({ bindings }) => bindings?.includes(declared))
    : model.variablesNamed(to).find(({ bindings }) => !bindings?.length);
  if (used) throw new Refusal(`'${to}' is already a global, at ${at(used)}`);
}

/** What keeps a variable from being renamed. A clash with another variable shows when the result is analysed. */
export function checkVariable(renaming: Renaming): void {
  const { model, mentions, meanings, from, to } = renaming;
  const bindings = [...meanings].filter(
    (meaning): meaning is Binding => meaning !== "global" && !(meaning instanceof Thing),
  );
  if (bindings.length === 0 && !meanings.has("global")) return;
  if (from === "arguments" || bindings.some(({ kind }) => kind === "host")) throw new Refusal(`'${from}' is built in`);
  if (bindings.some(isSupplied))
    throw new Refusal(`'${from}' is not the program's: the browser or Node supplies it there`);
  if (bindings.some(({ scope }) => scope.owner.isAsm)) throw new Refusal("an asm.js module is left as it is");
  for (const mention of mentions) checkWith(renaming, mention);
  const isTopLevel = meanings.has("global") || bindings.some(({ scope }) => !scope.parent);
  if (!isTopLevel) return;
  if (model.settings.exports.includes(from)) throw new Refusal(`'${from}' is among the 'exports' of gtkds.config.json`);
  if (model.settings.dialect && to.startsWith("__") && builtInMembers(HOST).has(to))
    throw new Refusal(`'${to}' is built in`);
  if (meanings.has("global") || bindings.some(({ isGlobal }) => isGlobal)) checkGlobal(renaming);
  // A script cannot declare `let top` or `let window`.
  else if (model.settings.scope === "global" && isPlatformName(to))
    throw new Refusal(`'${to}' is a global of the platform`);
}

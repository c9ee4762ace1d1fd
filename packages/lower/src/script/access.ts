import { type Binding, type Context, type FunctionInfo, isWrite, type Reference } from "../analysis/model.ts";
import { RESERVED, STANDARD_GLOBALS } from "../analysis/names.ts";
import type { Lowering } from "../lowering.ts";
import { implicitGlobals } from "./globals.ts";
import { guards } from "./guards.ts";
import { scopeObjects } from "./scope-objects.ts";
import { selves } from "./self.ts";
import { hiddenFromTools } from "./tool-names.ts";

/** How code at one place reaches a variable. */
export interface Access {
  name: string;
  /** The identifier for it in the output. */
  spelled: string;
  isGlobal: boolean;
  /** `property` is `global.name`. `required` is that, but throws if there is none. `optional` gives undefined then. */
  read: "plain" | "property" | "required" | "optional";
  /** `silent` makes the global if there is none, and ignores a refusal. `refused` throws, for a constant. */
  write: "plain" | "property" | "required" | "silent" | "ignored" | "refused";
  /** Objects that are asked first, innermost first. */
  detours: { object: string; isWith: boolean }[];
  strict: boolean;
}

function isInside({ owner }: Context, outer: FunctionInfo | undefined): boolean {
  let info: FunctionInfo | undefined = owner;
  while (info && info !== outer) info = info.outside?.owner;
  return info !== undefined;
}

export function accessToBinding(lowering: Lowering, binding: Binding, strict: boolean): Access {
  const { settings } = lowering;
  const { name, isGlobal, kind } = binding;
  const access: Access = {
    name,
    spelled: binding.output,
    isGlobal,
    read: "plain",
    write: "plain",
    detours: [],
    strict,
  };
  if (!isGlobal) {
    const isReadOnly = kind === "own-name" || (kind === "arguments" && binding.output === name);
    if (isReadOnly && !strict) access.write = "ignored";
    // Rolldown and esbuild refuse the whole bundle for such a write, even one that never runs.
    else if (settings.bundleFormat && (kind === "const" || kind === "own-name")) access.write = "refused";
    return access;
  }
  if (RESERVED.has(name) || lowering.need(hiddenFromTools)(name)) access.read = access.write = "property";
  // With `scope: "module"`, a `var` is made global only if the script expects to find it there. So it may well be the
  // platform's, and read-only.
  if (!strict && (settings.scope === "module" || lowering.need(guards).guardsGlobal(name, true)))
    access.write = "silent";
  return access;
}

function accessToUndeclared(lowering: Lowering, reference: Reference): Access {
  const { name } = reference.node;
  const {
    use,
    context: { strict },
  } = reference;
  const { settings } = lowering;
  const spellable = !RESERVED.has(name) && !lowering.need(hiddenFromTools)(name, reference);
  const isSilent = lowering.need(guards).guardsGlobal(name, false);
  let read: Access["read"];
  if (STANDARD_GLOBALS.has(name)) read = spellable || name === "eval" ? "plain" : "property";
  else if (!settings.dialect) read = spellable ? "plain" : "required";
  else read = !spellable || (lowering.need(implicitGlobals).has(name) && !isSilent) ? "property" : "optional";

  let write: Access["write"];
  if (isSilent && !strict) write = "silent";
  // `name += 1` must throw if the name is missing, just as it does in strict code.
  else if (strict || (!settings.dialect && (use === "update" || use === "logical")))
    write = spellable ? "plain" : "required";
  else write = "property";
  return { name, spelled: name, isGlobal: true, read, write, detours: [], strict };
}

export function accessTo(lowering: Lowering, reference: Reference): Access {
  const { binding, detours, context } = reference;
  const { strict } = context;
  const access = binding ? accessToBinding(lowering, binding, strict) : accessToUndeclared(lowering, reference);
  // Inside a global function its own name hides the global, so it must go through the global object: another script may
  // have replaced it.
  if (
    binding?.isGlobal &&
    lowering.need(selves).keepsOwnName(binding) &&
    isInside(context, binding.functions?.at(-1))
  ) {
    access.read = "property";
    if (access.write === "plain") access.write = "property";
  }
  if (access.write === "refused" && !isWrite(reference.use)) access.write = "plain";
  if (detours)
    access.detours = detours.map((scope) => ({
      object: lowering.need(scopeObjects)(scope),
      isWith: scope.kind === "with",
    }));
  return access;
}

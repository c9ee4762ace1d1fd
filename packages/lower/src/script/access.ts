import type { Binding, Reference, Use } from "../analysis/model.ts";
import { RESERVED, STANDARD_GLOBALS } from "../analysis/names.ts";
import type { Lowering } from "../lowering.ts";
import type { Access } from "../plan.ts";

/** Globals that old scripts often assign to, and that some platform has made read-only. */
const READ_ONLY: ReadonlySet<string> = new Set(
  "undefined NaN Infinity window document top navigator history closed crypto localStorage sessionStorage indexedDB caches".split(
    " ",
  ),
);

export function accessToBinding({ settings }: Lowering, binding: Binding, strict: boolean): Access {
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
    return access;
  }
  if (RESERVED.has(name)) access.read = access.write = "property";
  // In a module's scope, a name is a global only because the script expects the platform to have it.
  if (!strict && (settings.exact || settings.scope === "module" || READ_ONLY.has(name))) access.write = "silent";
  return access;
}

function accessToUndeclared({ settings, implicitGlobals }: Lowering, name: string, use: Use, strict: boolean): Access {
  const spellable = !RESERVED.has(name);
  const isSilent = settings.exact || READ_ONLY.has(name);
  let read: Access["read"];
  if (STANDARD_GLOBALS.has(name)) read = "plain";
  else if (!settings.dialect) read = spellable ? "plain" : "required";
  else read = !spellable || (implicitGlobals.has(name) && !isSilent) ? "property" : "optional";

  let write: Access["write"];
  if (isSilent && !strict) write = "silent";
  // `name += 1` must throw if the name is missing, just as it does in strict code.
  else if (strict || (!settings.dialect && (use === "update" || use === "logical")))
    write = spellable ? "plain" : "required";
  else write = "property";
  return { name, spelled: name, isGlobal: true, read, write, detours: [], strict };
}

export function accessTo(lowering: Lowering, { node, binding, detours, use, context }: Reference): Access {
  const { strict } = context;
  const access = binding
    ? accessToBinding(lowering, binding, strict)
    : accessToUndeclared(lowering, node.name, use, strict);
  if (detours)
    access.detours = detours.map((scope) => ({ object: lowering.objectOf(scope), isWith: scope.kind === "with" }));
  return access;
}

import type { Access } from "@gtkds/lower";
import type { ModuleScope } from "../module-scope.ts";
import { quote } from "./emitter.ts";

type Detour = Access["detours"][number];

/** The test of whether a `with` object, or the holder of an `eval`'s variables, has the name. */
function claims(scope: ModuleScope, { object, isWith }: Detour, name: string): string {
  return isWith ? `${scope.helper("withHas")}(${object}, ${quote(name)})` : `${quote(name)} in ${object}`;
}

/**
 * Asks each dynamic scope for the name in turn. The text ends in `: `, for the caller to add what to do if none has it.
 */
export function detourTests(scope: ModuleScope, { detours, name }: Access, found: (detour: Detour) => string): string {
  return detours.map((detour) => `${claims(scope, detour, name)} ? ${found(detour)} : `).join("");
}

function holder(scope: ModuleScope, name: string, how: "property" | "required"): string {
  return how === "property" ? `${scope.global}.` : `${scope.helper("globalHolding")}(${quote(name)}).`;
}

/** What goes before and behind the name to read it. `missing` is the value if it is optional and not there. */
export function readParts(
  scope: ModuleScope,
  access: Access,
  call: "none" | "plain" | "optional",
  missing = "void 0",
): [string, string] {
  const { name, read, detours } = access;
  let before = "";
  let behind = "";
  if (read === "optional") {
    // `in` runs no getter. `typeof` finds what is no property: another script's `let`, or a bundle's `require`.
    before = `${quote(name)} in ${scope.global} || typeof ${name} !== "undefined" ? `;
    behind = ` : ${missing}`;
  } else if (read !== "plain")
    before = `${call === "none" || detours.length > 0 ? "" : "0, "}${holder(scope, name, read)}`;
  const tests = detourTests(scope, access, ({ object, isWith }) => {
    if (call === "none" || !isWith) return `${object}.${name}`;
    return `${scope.helper("withReceiver")}(${object}.${name}, ${object}, ${quote(name)}${call === "optional" ? ", true" : ""})`;
  });
  const isPrimary = tests === "" && (read === "plain" || (read === "property" && call === "none"));
  return isPrimary ? [before, behind] : [`(${tests}${before}`, `${behind})`];
}

export function readText(scope: ModuleScope, access: Access): string {
  const [before, behind] = readParts(scope, access, "none");
  return before + access.spelled + behind;
}

/**
 * Each global gets a function of its own. The engine learns how to do a write for each place in the code, so a function
 * that all names shared would be slow for every one.
 */
function silentAssigner(scope: ModuleScope, { name, read }: Access): string {
  const { names, error } = scope;
  const assigner = names.derived(name, "assign");
  if (!scope.functions.has(assigner)) {
    const target = read === "property" || read === "required" || name === "eval" ? `${scope.global}.${name}` : name;
    const recover = `${scope.helper("assignGlobal")}(${error}, ${quote(name)}, ${names.value});`;
    const body = `try { ${target} = ${names.value}; } catch (${error}) { ${recover} } return ${names.value};`;
    scope.functions.set(assigner, `function ${assigner}(${names.value}) { ${body} }`);
  }
  return assigner;
}

/** What goes before and behind a value to assign it, leaving detours aside. */
export function writeParts(scope: ModuleScope, access: Access): [string, string] {
  if (access.write === "silent") return [`${silentAssigner(scope, access)}(`, ")"];
  if (access.write === "refused") return [`${scope.helper("assignConstant")}(`, `, ${access.spelled})`];
  return access.write === "ignored" ? ["(0, ", ")"] : [`${targetPrefix(scope, access)}${access.spelled} = `, ""];
}

export function writeText(scope: ModuleScope, access: Access, value: string): string {
  const { name, strict } = access;
  const tests = detourTests(scope, access, ({ object }) =>
    strict ? `${object}.${name} = ${value}` : `${scope.helper("setLoosely")}(${object}, ${quote(name)}, ${value})`,
  );
  const [before, behind] = writeParts(scope, access);
  return tests + before + value + behind;
}

export function isAssignable({ write, detours }: Access): boolean {
  return detours.length === 0 && write !== "silent" && write !== "ignored" && write !== "refused";
}

/** What goes before a name that is assignable. */
export function targetPrefix(scope: ModuleScope, { write, name }: Access): string {
  return write === "property" || write === "required" ? holder(scope, name, write) : "";
}

/** `((_$v = read) === void 0 ? _$warn(7) : _$v)` */
export function checkedText(scope: ModuleScope, read: string, check: number | null, owner?: string): string {
  const { value } = scope.names;
  return check === null
    ? read
    : `((${value} = ${read}) === void 0 ? ${scope.warn}(${scope.checkTable.numberOf(check)}${owner ? `, ${owner}` : ""}) : ${value})`;
}

/** Text that can stand wherever a variable is assigned to. */
export function targetText(scope: ModuleScope, access: Access, check: number | null): string {
  if (isAssignable(access) && check === null) return targetPrefix(scope, access) + access.spelled;
  const { value } = scope.names;
  const get = `(${check === null ? "" : value}) => ${checkedText(scope, readText(scope, access), check)}`;
  return `${scope.helper("reference")}(${get}, (${value}) => ${writeText(scope, access, value)}).value`;
}

import type { ast } from "@gtkds/core-parser";
import { commentAsMarkdown, commentBefore } from "../mentions/doc-comments.ts";
import type { Mention } from "../mentions/mention.ts";
import { isClass, isFunction } from "../syntax.ts";
import { type BuiltInMember, GLOBALS, HOST } from "../values/built-ins.ts";
import { type Cell, Thing, type Value } from "../values/model.ts";

const MOST_TYPES = 4;

function typeName(value: Value): string {
  if (!(value instanceof Thing)) return value.isPrimitive ? value.type.toLowerCase() : value.type;
  if (value.kind === "instance" || value.kind === "collection") return value.name;
  return value.kind === "class" ? `class ${value.name}` : value.kind === "function" ? "function" : "object";
}

/** `: shop.Cart | string`, or nothing if that is not known. */
export function typeText(cell: Cell): string {
  const names = [...new Set(cell.values.map(typeName))];
  return names.length === 0 || names.length > MOST_TYPES || names.includes("") ? "" : `: ${names.join(" | ")}`;
}

export function parametersText({ text }: { text: string }, { params }: ast.FunctionNode): string {
  return `(${params.map(({ start, end }) => text.slice(start, end).replace(/\s+/g, " ")).join(", ")})`;
}

export function builtInText({ owner, name, parameters, type }: BuiltInMember): string {
  const holder = owner === GLOBALS || owner === HOST ? "" : `${owner.replace(/^gtkds\.|Constructor$/g, "")}.`;
  const isShown = type !== "" && !type.endsWith("Constructor") && !type.endsWith(name);
  const shown = /^(?:String|Number|Boolean)$/.test(type) ? type.toLowerCase() : type;
  return `${holder}${name}${parameters === undefined ? "" : `(${parameters})`}${isShown ? `: ${shown}` : ""}`;
}

/** A definition as one line of code. `cell` has its values. */
export function signatureOf({ name, value, inclusion, receivers, bindings }: Mention, cell: () => Cell): string {
  const owner = receivers?.values.find((one): one is Thing => one instanceof Thing && one.kind !== "global")?.name;
  const path = owner ? `${owner}.${name}` : name;
  if (isFunction(value))
    return `${value.async ? "async " : ""}function ${path}${parametersText(inclusion.file, value)}`;
  if (isClass(value)) {
    const base = value.type === "DialectClass" && value.base?.map((segment) => segment.name).join(".");
    return `class ${path}${base ? ` extend ${base}` : ""}`;
  }
  const kind = receivers ? "property" : (bindings?.[0]?.kind ?? "global");
  const keyword = kind === "var" || kind === "let" || kind === "const" || kind === "import" ? kind : `(${kind})`;
  return `${keyword} ${path}${typeText(cell())}`;
}

/** The JSDoc comment of a definition, as Markdown. */
export function documentationOf({ inclusion, start }: Pick<Mention, "inclusion" | "start">): string {
  const comment = commentBefore(inclusion, start);
  return comment ? commentAsMarkdown(inclusion, comment) : "";
}

/// <reference path="./runtime-pieces.d.ts" />
import { pieces } from "virtual:runtime-pieces";
import type { ModuleScope } from "./module-scope.ts";

const indexes = new Map(pieces.map(({ name }, index) => [name, index]));

/** The helpers that the module uses, and those that they use. */
export function inlineRuntime({ helpers, names }: ModuleScope): string {
  const needed = new Set([...helpers.keys()].map((helper) => indexes.get(helper) as number));
  for (const index of needed) for (const other of pieces[index].needs) needed.add(other);
  const code = [...needed].sort((a, b) => a - b).map((index) => pieces[index].code);
  return `//#region gtkds runtime\n${code.join("\n").split("§").join(names.mark)}\n//#endregion`;
}

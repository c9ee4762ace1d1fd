/// <reference path="./runtime-pieces.d.ts" />
import { pieces } from "virtual:runtime-pieces";
import type { ModuleScope } from "./module-scope.ts";

/** The helpers that the module uses, and those that they use. */
export function inlineRuntime({ helpers, names }: ModuleScope): string {
  const needed = new Set([...helpers.keys()].map((helper) => pieces.findIndex(({ name }) => name === helper)));
  for (const index of needed) for (const other of pieces[index].needs) needed.add(other);
  const code = pieces.flatMap((piece, index) => (needed.has(index) ? piece.code : [])).join("\n");
  return `//#region gtkds runtime\n${code.split("§").join(names.mark)}\n//#endregion`;
}

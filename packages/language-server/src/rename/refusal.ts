import { placeOf } from "@gtkds/core-parser";
import type { Family } from "../mentions/family.ts";
import type { Spot } from "../values/model.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** Why a rename cannot be made safe. */
export class Refusal extends Error {}

/** A rename as one program sees it. */
export interface Renaming extends Family {
  workspace: Workspace;
  /** The keys of the files of all the programs that the rename looks at. */
  analysed: ReadonlySet<string>;
  from: string;
  to: string;
}

/** `main.ds:3:5` */
export function at({ inclusion, start }: Spot): string {
  return placeOf(inclusion.file, start);
}

export function escapeForPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Matches the name as a whole word, with `before` and `after` as further patterns around it. */
export function wordPattern(name: string, before = "", after = ""): RegExp {
  return new RegExp(`${before}(?<![\\p{ID_Continue}$])${escapeForPattern(name)}(?![\\p{ID_Continue}$])${after}`, "u");
}

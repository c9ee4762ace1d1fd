import { type Inclusion, placeOf } from "@gtkds/core-parser";
import type { Family } from "../mentions/family.ts";
import type { Spot } from "../values/model.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** Why a rename cannot be made safe. */
export class Refusal extends Error {}

/** A rename as one program sees it. */
export interface Renaming extends Family {
  workspace: Workspace;
  from: string;
  to: string;
}

/** `main.ds:3:5` */
export function at({ inclusion, start }: Spot): string {
  return placeOf(inclusion.file, start);
}

/**
 * Someone else's code, which was written with no knowledge of this program. Its `eval` and its computed keys reach a
 * name of the program only if the program hands that name over as a string.
 */
export function isLibrary({ file }: Inclusion): boolean {
  return /(?:^|\/)(?:node_modules|vendor|bower_components)\/|\.min\.js$/.test(file.name) || file.text.startsWith("/*!");
}

export function escapeForPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** Matches the name as a whole word, with `before` and `after` as further patterns around it. */
export function wordPattern(name: string, before = "", after = ""): RegExp {
  return new RegExp(`${before}(?<![\\p{ID_Continue}$])${escapeForPattern(name)}(?![\\p{ID_Continue}$])${after}`, "u");
}

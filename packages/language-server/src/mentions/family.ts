import { UNTRACED } from "../values/built-ins.ts";
import type { Project } from "../workspace/project.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { Mention } from "./mention.ts";
import { isShared, type Meaning, type Model } from "./model.ts";

/** The mentions in one program that must all have one name. */
export interface Family {
  model: Model;
  mentions: Mention[];
  meanings: Set<Meaning>;
}

/** It names a property of something that could be any object. */
export function isUnsure({ receivers, role, sharing }: Mention): boolean {
  if (!receivers || role === "comment") return false;
  return receivers.values.includes(UNTRACED) || (receivers.values.length === 0 && sharing !== "with");
}

/** Grows `places` by all that shares a meaning or a place with them. */
function connect(model: Model, candidates: Mention[], places: Set<string>): Family {
  const linksOf = new Map(candidates.map((one) => [one, [model.placeOf(one), ...model.meaningsOf(one)]]));
  const byLink = new Map<Meaning | string, Mention[]>();
  for (const [mention, links] of linksOf) {
    for (const link of links) {
      if (!byLink.has(link)) byLink.set(link, []);
      byLink.get(link)?.push(mention);
    }
  }
  const reached = new Set<Meaning | string>(places);
  const found = new Set<Mention>();
  for (const link of reached) {
    for (const mention of byLink.get(link) ?? []) {
      if (found.has(mention)) continue;
      found.add(mention);
      for (const next of linksOf.get(mention) ?? []) reached.add(next);
    }
  }
  const mentions = candidates.filter((mention) => found.has(mention));
  for (const mention of mentions) places.add(model.placeOf(mention));
  return { model, mentions, meanings: new Set(mentions.flatMap((mention) => model.meaningsOf(mention))) };
}

/** The family of the mentions at `places`, which grows to hold the places of the rest. */
export function familyIn(model: Model, name: string, places: Set<string>): Family {
  const variables = model.variablesNamed(name);
  const local = connect(model, variables, places);
  const isLocal = local.mentions.length > 0 && !local.mentions.some(isShared);
  return isLocal ? local : connect(model, [...variables, ...model.tracedNamed(name)], places);
}

/**
 * Follows a name through every program that has one of its files. A method of a library that two programs include ties
 * its callers in both together, and through them perhaps more files and more programs.
 */
export function familiesOf(workspace: Workspace, model: Model, start: Mention): Map<Project, Family | undefined> {
  const places = new Set([model.placeOf(start)]);
  const paths = new Set([start.inclusion.file.path]);
  const asked = new Set<string>();
  const families = new Map<Project, Family | undefined>();
  for (let count = 0; count < places.size; ) {
    count = places.size;
    for (const path of paths) {
      if (!asked.has(path)) for (const project of workspace.projectsOf(path)) families.set(project, undefined);
      asked.add(path);
    }
    for (const project of families.keys()) {
      const family = project.model && familyIn(project.model, start.name, places);
      families.set(project, family);
      for (const { inclusion } of family?.mentions ?? []) paths.add(inclusion.file.path);
    }
  }
  return families;
}

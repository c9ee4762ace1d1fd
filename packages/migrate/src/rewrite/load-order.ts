import type { ast } from "@gtkds/core-parser";
import { dottedPath, isTarget, namesInComments, type Site } from "@gtkds/lower";
import type { Migration } from "../migration.ts";

const QUEUES_A_JOB = /^(?:(?:window\.|globalThis\.)?queueMicrotask|Promise\.(?:resolve|reject|all)|Promise)$/;

/** Reports where it matters that the scripts of a row were each a task of their own, and the modules are one. */
export function reportLoadOrder(migration: Migration, isMade: (name: string) => boolean): void {
  const { analysis, units, timeline, syntax, flow, subject, platform } = migration;
  const lastScripts = new Map(units.list.map(({ run, script }) => [run, script]));
  const isFollowed = (site: Site<ast.Node>): boolean => {
    const moment = timeline.earliestByName(site);
    const unit = Number.isFinite(moment) ? units.at(moment) : undefined;
    return unit !== undefined && unit.script !== lastScripts.get(unit.run);
  };
  const isUncaught = ({ context, node }: Site<ast.Node>): boolean =>
    !context.owner.outside && !syntax.isCaught(context.inclusion, node);
  const advice = "catch it in this file, if the others must still run";
  for (const site of migration.own(analysis.throws)) {
    if (isUncaught(site) && isFollowed(site))
      migration.warn(site, "this ended only its own script, and now also stops the modules after it", advice);
  }
  const hasOtherCode =
    subject.program.inclusions.length > migration.inclusions.length || subject.page?.unseenScripts.length;
  const tested = new Set(analysis.undeclared.filter(({ use }) => use === "typeof").map(({ node }) => node.name));
  for (const name of namesInComments(subject.program)) tested.add(name);
  for (const reference of hasOtherCode ? [] : migration.own(analysis.undeclared)) {
    const { node, use, detours } = reference;
    if (isTarget(use) || detours || tested.has(node.name) || isMade(node.name) || platform.mayHave(node.name)) continue;
    if (subject.settings.dialect || !isUncaught(reference) || !isFollowed(reference)) continue;
    tested.add(node.name);
    const message = `nothing here defines '${node.name}', and if it is missing, the error now also stops the modules after this one`;
    migration.warn(reference, message, "load what defines it first");
  }
  for (const { site, callee } of flow.calls) {
    if (!migration.isOwn(site.context)) continue;
    const isAsync = flow.functionsOf(callee, site.context).some(({ node }) => node.async);
    if ((isAsync || QUEUES_A_JOB.test(dottedPath(callee) ?? "")) && isFollowed(site)) {
      const message = "a promise job that this queues ran before the next script, and now runs after the last module";
      migration.warn(site, message, "if a later file needs its result, await it here");
    }
  }
}

/** Reports the code that asks how it was loaded, and the scripts that never were. */
export function reportLoading(migration: Migration): void {
  const { analysis, timeline, subject } = migration;
  for (const site of subject.page ? migration.own(analysis.members) : []) {
    if (dottedPath(site.node) === "document.readyState" && Number.isFinite(timeline.earliestByName(site))) {
      const message =
        "this was 'loading', and in a module it is 'interactive', though DOMContentLoaded is still to come";
      migration.warn(
        site,
        message,
        "check that the other branch does not start the program before its last file has run",
      );
    }
  }
  for (const reference of migration.own(analysis.undeclared)) {
    if (reference.node.name === "importScripts" && reference.use === "callee")
      migration.warn(
        reference,
        "a worker that is a module has no 'importScripts', so this throws",
        "migrate with --directives, or write an import",
      );
  }
  for (const [, { node, context }] of analysis.refused) {
    const message = `this script never ran, as it declares '${node.name}' again, so it is left out`;
    migration.warn({ node, context }, message, "rename or remove one of the two, and migrate again");
  }
}

import { type Analysis, isWrite } from "./model.ts";
import { HOST_NAMES } from "./names.ts";
import { dottedPath } from "./queries.ts";

/**
 * The names of the host library that this program can get. Many programs have a global `Path` of their own, or test for
 * one, so that name is the library's only where the program calls its method and never assigns to it.
 */
export function hostNamesOf({ notableMembers, references }: Analysis): ReadonlySet<string> {
  const meansOurPath =
    notableMembers.some(({ node }) => dottedPath(node) === "Path.getBaseName") &&
    !references.some(({ node, use, context }) => node.name === "Path" && isWrite(use) && !context.scope.lookUp("Path"));
  return new Set(HOST_NAMES.filter((name) => name !== "Path" || meansOurPath));
}

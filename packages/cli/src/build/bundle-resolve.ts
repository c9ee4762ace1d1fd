import { isBuiltin } from "node:module";
import { importDiagnostic } from "@gtkds/compiler";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import type { Plugin, PluginContext, ResolveIdHook, ResolveIdResult } from "rollup";
import { shownPath } from "../terminal.ts";
import type { Bundling } from "./bundling.ts";
import { candidatesFor } from "./module-candidates.ts";
import { unresolvedRequire } from "./requires.ts";

type Request = Parameters<ResolveIdHook>;

const isRequire = ([, , { custom }]: Request): boolean => custom?.["node-resolve"]?.isRequire === true;

function resolveWith(
  plugin: Plugin,
  context: PluginContext,
  request: Request,
): ResolveIdResult | Promise<ResolveIdResult> {
  return (plugin.resolveId as { handler: ResolveIdHook }).handler.apply(context, request);
}

/** Finds other modules, and reports those that are not there. */
export function resolvers(bundling: Bundling): Plugin[] {
  const { format, result, compiled } = bundling;
  const isForBrowsers = format === "iife";
  const forImports = nodeResolve({ browser: isForBrowsers, preferBuiltins: !isForBrowsers });
  // With a package's `module` field, `require` would give a namespace where Node gives the function or the class.
  const forRequires = isForBrowsers
    ? forImports
    : nodeResolve({
        mainFields: ["main"],
        exportConditions: ["node"],
        extensions: [".js", ".json", ".node", ".mjs"],
        preferBuiltins: true,
      });

  const report = (request: Request, why: string): false => {
    const [source, importer = bundling.entry] = request;
    const script = compiled.get(importer);
    const diagnostic = isRequire(request)
      ? unresolvedRequire(source, script, why)
      : importDiagnostic(source, shownPath(importer), script, why);
    if (diagnostic) result.diagnostics.push(diagnostic);
    return false;
  };

  async function resolveId(this: PluginContext, ...request: Request): Promise<ResolveIdResult> {
    const [source, importer, { custom }] = request;
    const found = await resolveWith(isRequire(request) ? forRequires : forImports, this, request);
    // The plugin asks again with the path that it has found, and then this has been through here already.
    if (!importer || custom?.["node-resolve"]?.resolved || source.startsWith("\0") || importer.startsWith("\0"))
      return found;
    if (found) {
      const isAddon = typeof found === "object" && found.id.endsWith(".node");
      return isAddon ? report(request, "a bundle cannot hold a native addon") : found;
    }
    // The platform supplies `node:fs` and `gi://Gtk`.
    if (isBuiltin(source) || /^[a-z][\w+.-]+:/i.test(source))
      return isForBrowsers ? report(request, "an iife cannot import from the platform") : false;
    result.missing.push(...candidatesFor(source, importer));
    return report(request, "there is no such module");
  }

  const forgetFiles = forImports.generateBundle as () => void;
  return [
    // The plugins keep what they have read until a bundle is made, which a failed round of `--watch` never comes to.
    { ...forImports, resolveId: { order: "post", handler: resolveId }, buildEnd: forgetFiles },
    { name: "gtkds-requires", buildStart: forRequires.buildStart },
  ];
}

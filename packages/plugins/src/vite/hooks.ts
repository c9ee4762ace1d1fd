import { resolve } from "node:path";
import type { PluginContext, ResolveIdHook, Plugin as RollupPlugin } from "rollup";
import type { Plugin, ResolvedConfig, UserConfig } from "vite";
import { configAt, type Scripts } from "../core/scripts.ts";
import { tooOld } from "../core/versions.ts";
import {
  type BundleKind,
  compileForBundle,
  createPlugin,
  type Driver,
  isCommonJsFormat,
  isScriptFormat,
} from "../rollup/plugin.ts";
import { optimizerOptions, packagesNamedBy, ScriptDependencies } from "./dependencies.ts";
import { DevServer } from "./dev-server.ts";

/** Vite gives a hook its environment from release 6 on. */
type Context = PluginContext & { environment?: { config: ResolvedConfig } };

function kindOf({ build, worker }: ResolvedConfig, isWorker: boolean, usesRolldown: boolean): BundleKind {
  const { lib, rollupOptions, minify } = build;
  const named = [rollupOptions.output ?? []].flat().flatMap(({ format }) => format ?? []);
  const ofLibrary = lib ? (lib.formats ?? ["es", "umd"]) : ["es"];
  const formats = isWorker ? [worker.format] : named.length > 0 ? named : ofLibrary;
  return {
    format: formats.every(isCommonJsFormat) ? "cjs" : "es",
    // Rolldown renames an inner function that shadows a name of the bundle's, too.
    renames: minify || usesRolldown ? "all" : "top-level",
    dropsStrictMode: usesRolldown && formats.some(isScriptFormat),
  };
}

/** Before Vite 8, the build's CommonJS support looks only into `node_modules`, and Vite 5's moves each `require` up. */
function commonJsOptions(patterns: (string | RegExp)[], { build }: UserConfig): UserConfig["build"] {
  const { include, strictRequires = true } = build?.commonjsOptions ?? {};
  return { commonjsOptions: { strictRequires, include: [...(include ? [] : [/node_modules/]), ...patterns] } };
}

/** Vite 7 drops licences unless it is told otherwise. The types here are those of Vite 8, which lack the option. */
function keepingLicences({ esbuild = {} }: UserConfig): object | undefined {
  return esbuild && !("legalComments" in esbuild) ? { legalComments: "inline" } : undefined;
}

function configFor(scripts: Scripts, given: UserConfig, usesRolldown: boolean): UserConfig {
  const root = resolve(given.root ?? "");
  const { include } = configAt(root);
  const optimizer = (): UserConfig["optimizeDeps"] => optimizerOptions(scripts, scripts.keyAt(root), usesRolldown);
  const isCommonJs = scripts.optionsAt(root).lang === "commonjs";
  const chosen = [scripts.include ?? []].flat();
  return {
    optimizeDeps: optimizer(),
    esbuild: usesRolldown || scripts.optimize ? undefined : keepingLicences(given),
    // Node would take a classic library for CommonJS. It runs real CommonJS as well as we could.
    ssr: { optimizeDeps: optimizer(), noExternal: isCommonJs ? [] : packagesNamedBy([...chosen, include].flat()) },
    build: isCommonJs && !usesRolldown ? commonJsOptions(scripts.include ? chosen : [/\.c?js$/], given) : undefined,
  };
}

/** The plugin for Rollup, with the hooks that only Vite reads. */
export function withViteHooks(scripts: Scripts): RollupPlugin {
  let config: ResolvedConfig | undefined;
  let server: DevServer | undefined;
  let dependencies: ScriptDependencies | undefined;
  let usesRolldown = false;

  const configOf = (context: Context): ResolvedConfig => context.environment?.config ?? (config as ResolvedConfig);
  const driverFor = (isWorker: boolean): Driver => ({
    keepsQueries: true,
    kind: (context) => kindOf(configOf(context), isWorker, usesRolldown),
    compile(context, path, id, isForServer) {
      // For jsdom, Vitest asks as a browser would, and then runs the module in Node.
      const isForBrowser = !isForServer && !("test" in configOf(context) && process.env.VITEST);
      if (server && configOf(context).command === "serve" && !isWorker)
        return server.compile(context, path, id, isForBrowser);
      return compileForBundle(context, scripts, path, this.kind(context));
    },
  });
  const shared = createPlugin(scripts, () => config && driverFor(false));

  const resolveId: RollupPlugin["resolveId"] = async function (source, importer, options) {
    await dependencies?.noticeImport(source, importer);
    if (server && /[?&]url=?(?:&|$)/.test(source)) {
      const found = await this.resolve(source, importer, options);
      const id = found && server.markAsIs(found.id);
      return id ? { ...found, id } : found;
    }
    return (shared.resolveId as ResolveIdHook).call(this, source, importer, options);
  };

  const hooks = {
    enforce: "pre",

    config(given, environment) {
      if ("ssrBuild" in environment) throw tooOld("Vite");
      // Vite 5 and 6 call this hook with no `this`.
      usesRolldown = Boolean(this?.meta?.rolldownVersion);
      // A build bundles each worker apart, with no plugins but these.
      const plugins = (): Plugin[] => [{ ...(createPlugin(scripts, () => driverFor(true)) as Plugin), enforce: "pre" }];
      return { ...configFor(scripts, given, usesRolldown), worker: { plugins } };
    },

    async configResolved(resolved) {
      config = resolved;
      if (resolved.command !== "serve") return;
      // What is pre-bundled depends on this file, so the server must start again when it changes.
      const { path, missing } = configAt(resolved.root);
      resolved.configFileDependencies.push(...[path, missing[0]].filter((file) => file !== undefined));
      dependencies = new ScriptDependencies(scripts, resolved);
      await dependencies.noticeListed();
    },

    configureServer(started) {
      server = new DevServer(scripts, started);
    },
  } satisfies Partial<Plugin>;

  // Vite 8 drops licences when it minifies. This hook gets its defaults too, so the user's own choice is read elsewhere.
  const outputOptions: RollupPlugin["outputOptions"] = (options) => {
    const chosen = [config?.build.rollupOptions.output ?? []].flat();
    if (!usesRolldown || scripts.optimize || chosen.some((output) => "comments" in output || "legalComments" in output))
      return null;
    return { ...options, comments: { ...(options as { comments?: object }).comments, legal: true } };
  };

  return { ...shared, resolveId, outputOptions, ...(hooks as object) };
}

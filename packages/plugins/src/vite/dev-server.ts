import type { IncomingMessage } from "node:http";
import { dirname, join } from "node:path";
import { type Diagnostic, locatedDiagnostic, toHostPath } from "@gtkds/compiler";
import type { PluginContext } from "rollup";
import type { ViteDevServer } from "vite";
import type { CompiledScript, Scripts } from "../core/scripts.ts";
import { awaitedFiles } from "../rollup/missing-files.ts";
import { AS_IS, fileOf } from "../rollup/script-modules.ts";

const CLASSIC_WORKER = /[?&]worker_file&type=classic(?:&|$)/;

const withQuery = (url: string, word: string): string => url.replace(/\?|$/, (mark) => `?${word}${mark && "&"}`);

function cannotRequire({
  inclusion,
  node,
  specifier = "…",
}: NonNullable<CompiledScript["requires"]>[number]): Diagnostic {
  const why = "the dev server links CommonJS only in a package that it pre-bundles";
  const notes = ["give the folder a name in resolve.alias, and list that name in optimizeDeps.include"];
  return locatedDiagnostic(inclusion, node, { code: "require-unresolved", details: [specifier, why], notes });
}

/** What Vite's dev server needs beyond a build. */
export class DevServer {
  readonly #scripts: Scripts;
  readonly #server: ViteDevServer;
  /** By script: the other files that bear on it. */
  readonly #awaited = new Map<string, Set<string>>();

  constructor(scripts: Scripts, server: ViteDevServer) {
    this.#scripts = scripts;
    this.#server = server;
    for (const event of ["add", "change", "unlink"])
      server.watcher.on(event, (file) => this.#touchScriptsOf(file, event));
    server.middlewares.use((request, _, next) => {
      request.url &&= this.#markedUrl(request.url, request);
      next();
    });
  }

  async compile(context: PluginContext, path: string, id: string, isForBrowser: boolean): Promise<CompiledScript> {
    const isCommonJs = this.#scripts.isCommonJs(path);
    // The server has no `require` of its own, so a CommonJS file becomes a module that makes one.
    const compiled = this.#scripts.compile(path, {
      bundleFormat: isCommonJs ? undefined : "es",
      runtime: CLASSIC_WORKER.test(id) ? "inline" : "import",
    });
    const [script, ...others] = compiled.files;
    // Vite takes a watched file for an import, which tells Vitest what a test depends on. But so it cannot await a missing
    // file, and it forgets those of a script that failed, and before Vite 8 those of a script that a page loads itself.
    for (const file of others) context.addWatchFile(file);
    const awaited = [...others, ...compiled.folders, ...awaitedFiles(compiled)];
    this.#awaited.set(script, new Set([...compiled.missing, ...awaited]));
    const { root } = this.#server.config;
    this.#server.watcher.add([script, ...awaited].filter((file) => !file.startsWith(`${root}/`)));
    const unserved = isForBrowser && compiled.requires?.find(({ isOptional }) => !isOptional);
    if (unserved) return { ...compiled, output: undefined, errors: [cannotRequire(unserved)] };
    if (!compiled.output || !CLASSIC_WORKER.test(id)) return compiled;
    const conversions = await import("../core/without-module-syntax.ts");
    return { ...compiled, output: conversions.asClassicScript(compiled.output) };
  }

  /** `a.js?url` gives a URL that the server would compile. A build copies the file as it is, and so must the server. */
  markAsIs(id: string): string | undefined {
    return this.#scripts.has(fileOf(id)) && !id.includes(AS_IS) ? `${id}&${AS_IS}` : undefined;
  }

  /** Every release of Vite reloads a module, and tells Vitest, when the watcher reports the module's own file. */
  #touchScriptsOf(file: string, event: string): void {
    const changed = toHostPath(file);
    for (const [script, awaited] of this.#awaited) {
      const isAffected = awaited.has(changed) || (event === "add" && awaited.has(dirname(changed)));
      if (isAffected && this.#awaited.delete(script)) this.#server.watcher.emit("change", script);
    }
  }

  #markedUrl(url: string, { headers }: IncomingMessage): string {
    const destination = headers["sec-fetch-dest"];
    const isWorkerEntry = url.includes("worker_file&");
    const path = destination === "script" || isWorkerEntry ? this.#fileAt(url) : undefined;
    if (!path || url.includes(AS_IS) || !this.#scripts.has(path)) return url;
    // A classic tag and `importScripts` cannot run a module, and a build leaves their files alone.
    if (headers["sec-fetch-mode"] === "no-cors") return withQuery(url, AS_IS);
    // Without this, Vite would send a worker with another extension than JavaScript's as a plain file. Vite 5, any script.
    return /\.[cm]?js$/.test(path) || /[?&]import\b/.test(url) ? url : withQuery(url, "import");
  }

  #fileAt(url: string): string | undefined {
    const { base, root } = this.#server.config;
    try {
      const path = decodeURI(url.replace(/[?#].*/, "")).replace(base, "/");
      return path.startsWith("/@fs/") ? path.replace(/^\/@fs(?:\/(?=\w:))?/, "") : join(root, path);
    } catch {
      // Vite answers a malformed URL itself.
      return undefined;
    }
  }
}

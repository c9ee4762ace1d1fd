import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { Diagnostics, formatDiagnostic, isInside, type Output, toHostPath } from "@gtkds/compiler";
import {
  addressOf,
  type CompiledPage,
  compilePage,
  editPage,
  editsFor,
  escapeAttribute,
  nonceOf,
  type Page,
  type PageEdit,
  type PageScripts,
  percentDecoded,
  placeInSite,
  readPage,
  retagged,
  type ScriptTag,
  scriptTagText,
  type Timing,
} from "@gtkds/page";
import type { ResolvedConfig, Rollup, ViteDevServer } from "vite";
import { withGuards } from "../core/guards/index.ts";
import { type Scripts, withAbsoluteSources } from "../core/scripts.ts";
import { toRollupError, toRollupLog } from "../rollup/logs.ts";
import { type Turn, turnOf, withBundleInTurn } from "./order.ts";

/** Gives a classic script a place beside the page, and returns that as a path from the root. */
type Publish = (path: string, output: Output | undefined) => string | undefined;

const textOf = (bytes: Uint8Array): string => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);

/** Turns the classic tags of Vite's pages into modules, and serves those modules to Vite. */
export class PageModules {
  readonly #scripts: Scripts;
  readonly #config: ResolvedConfig;
  /** By id, which is a path beside the page, so that a relative import starts from there. */
  readonly #modules = new Map<string, Output>();
  /** By page, every path that bears on its scripts. */
  readonly #dependencies = new Map<string, Set<string>>();
  /** The names of the classic scripts that this build has copied. */
  readonly #copied = new Set<string>();
  /** By page, in a build. */
  readonly #turns = new Map<string, Turn>();

  constructor(scripts: Scripts, config: ResolvedConfig) {
    this.#scripts = scripts;
    this.#config = config;
  }

  startBuild(): void {
    this.#copied.clear();
  }

  resolve(source: string): string | undefined {
    const path = source.replace(/\?(?:t=\d+|import)$/, "");
    const { root } = this.#config;
    return [path, posix.join(root, path), posix.join(root, percentDecoded(path))].find((id) => this.#modules.has(id));
  }

  load(id: string): Rollup.SourceDescription | undefined {
    const output = this.#modules.get(id);
    if (!output) return undefined;
    const { command, build } = this.#config;
    const { optimize } = this.#scripts;
    const renames = command !== "build" || optimize ? "none" : build.minify ? "all" : "top-level";
    const { code, map } = withGuards(output, { renames });
    return { code, map: map ?? { mappings: "" }, moduleSideEffects: optimize || "no-treeshake" };
  }

  forBuild(html: string, path: string, context: Rollup.PluginContext): string {
    const { scripts, diagnostics, files } = this.#compile(html, path, true);
    for (const file of files) if (file !== path) context.addWatchFile(file);
    for (const one of diagnostics) if (one.severity === "warning") context.warn(toRollupLog(one));
    if (!scripts) return context.error(toRollupError(diagnostics.filter(({ severity }) => severity === "error")));
    // A classic script keeps its name, as that is often how it finds its tag.
    return this.#rewrite(scripts, (source, output) => {
      if (!output && this.#isPublic(source)) return undefined;
      const fileName = posix.relative(this.#config.root, placeInSite(source, this.#config.root));
      // Pages share scripts, and a second file of the same name would draw a warning.
      if (!this.#copied.has(fileName)) {
        this.#copied.add(fileName);
        context.emitFile({ type: "asset", fileName, source: output?.code ?? readFileSync(source) });
      }
      return fileName;
    });
  }

  forServer(html: string, path: string, server: ViteDevServer): string {
    const { scripts, diagnostics, files, missing } = this.#compile(html, path, false);
    const before = this.#dependencies.get(path);
    this.#dependencies.set(path, new Set([...files, ...missing]));
    server.watcher.add(files.filter((file) => !isInside(this.#config.root, file) && !before?.has(file)));
    for (const one of diagnostics) if (one.severity === "warning") this.#config.logger.warnOnce(formatDiagnostic(one));
    if (!scripts) {
      const log = toRollupError(diagnostics.filter(({ severity }) => severity === "error"));
      throw Object.assign(new Error(), log, { plugin: "gtkds" });
    }
    const earlier = new Map(this.#modules);
    const rewritten = this.#rewrite(scripts, (source, output) => {
      if (output) this.#modules.set(source, withAbsoluteSources(output));
      if (isInside(this.#config.root, source)) return output && posix.relative(this.#config.root, source);
      return posix.join("@fs", source);
    });
    for (const [id, { code, map }] of this.#modules) {
      const last = earlier.get(id);
      const isSame = last?.code === code && last.map?.mappings === map?.mappings;
      const module = isSame ? undefined : server.moduleGraph.getModuleById(id);
      if (module) server.moduleGraph.invalidateModule(module);
    }
    return rewritten;
  }

  /** A script cannot be swapped in a running page. The page is compiled again when the browser asks for it. */
  reloadOnChange(server: ViteDevServer): void {
    const reload = (file: string): void => {
      const path = toHostPath(file);
      const isUsed = [...this.#dependencies].some(([page, files]) => page !== path && files.has(path));
      if (isUsed) server.ws.send({ type: "full-reload" });
    };
    for (const event of ["add", "change", "unlink"]) server.watcher.on(event, reload);
  }

  withBundleInTurn(html: string, path: string, fileNames: string[]): string | undefined {
    const turn = this.#turns.get(path);
    const page = turn && readPage({ path, source: html, options: {} }, new Diagnostics());
    if (!page) return undefined;
    const isOfBundle = ({ kind, attributes }: ScriptTag): boolean =>
      kind === "module" && fileNames.some((name) => attributes.get("src")?.value.endsWith(encodeURI(name)));
    return textOf(withBundleInTurn(page, turn, isOfBundle));
  }

  #isPublic(path: string): boolean {
    return this.#config.publicDir !== "" && isInside(toHostPath(this.#config.publicDir), path);
  }

  #compile(html: string, path: string, joinsModules: boolean): CompiledPage {
    const { root, publicDir, env } = this.#config;
    // Vite fills in `%VITE_NAME%` after this hook, when the inline scripts have left the page.
    const source = html.replace(/%(\w+)%/g, (text, name) => (Object.hasOwn(env, name) ? env[name] : text));
    const sites = [root, publicDir].filter((folder) => folder !== "").map(toHostPath);
    const isBundled = (tag: ScriptTag): boolean =>
      tag.kind === "module" && (tag.path ? !this.#isPublic(tag.path) : !tag.attributes.has("src"));
    const kept = (page: Page, timing: Timing): Turn["others"] => {
      const turn = turnOf(page, timing, isBundled);
      this.#turns.set(path, turn);
      return turn.others;
    };
    this.#turns.delete(path);
    return compilePage(
      { ...this.#scripts.jobFor(path), source, sites, bundleFormat: "es" },
      { format: "es", kept: joinsModules ? kept : undefined },
    );
  }

  #rewrite({ page, runs, classic, sought }: PageScripts, publish: Publish): string {
    const { path } = page.file;
    const edits: PageEdit[] = runs.flatMap((run, index) => {
      const id = `${path}.scripts-${index + 1}.js`;
      // Without an export, a bundler may take code that mentions `module` for CommonJS.
      this.#modules.set(id, withAbsoluteSources({ ...run.output, code: `${run.output.code}export {};\n` }));
      const src = `/${addressOf(id, this.#config.root)}`;
      const text = scriptTagText({ type: "module", src, async: run.waits === "async", nonce: nonceOf(run) });
      return editsFor(run, text, sought, this.#config.command === "build" ? " vite-ignore" : "");
    });
    for (const [index, { tag, output }] of classic.entries()) {
      const source = output ? `${tag.path ?? path}.compiled-${index + 1}.js` : tag.path;
      const published = source && publish(source, output);
      if (published) edits.push(this.#pointedAt(published, tag, page, output !== undefined));
    }
    return textOf(editPage(page, edits));
  }

  /** `vite-ignore` tells Vite not to warn that it cannot bundle the script. */
  #pointedAt(fileName: string, tag: ScriptTag, page: Page, isCompiled: boolean): PageEdit {
    const { root, base, command } = this.#config;
    const source = tag.attributes.get("src");
    const path = posix.join(root, fileName);
    const isFromTop = base.startsWith("/") && source?.value.startsWith("/");
    const address = isFromTop ? base + addressOf(path, root) : addressOf(path, page.base ?? root);
    const isBuild = command === "build";
    if (isCompiled || !source) return retagged(tag, address, { "vite-ignore": isBuild });
    const query = /[?#].*/s.exec(source.value)?.[0] ?? "";
    return { range: source.range, text: `src="${escapeAttribute(address + query)}"${isBuild ? " vite-ignore" : ""}` };
  }
}

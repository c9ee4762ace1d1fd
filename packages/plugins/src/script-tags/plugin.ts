import type { Plugin, ResolvedConfig, ViteDevServer } from "vite";
import type { Scripts } from "../core/scripts.ts";
import type { PageModules } from "./page-modules.ts";

/** The plugins behind `scriptTags`. The code that reads pages is loaded only once Vite has a configuration. */
export function scriptTagPlugins(scripts: Scripts): Plugin[] {
  let pages: PageModules | undefined;
  let server: ViteDevServer | undefined;
  return [
    {
      name: "gtkds:script-tags",
      enforce: "pre",
      async config(given, { command }) {
        if (command !== "build" || scripts.optimize) return undefined;
        // Vite 5 and 6 call this hook with no `this`.
        return (await import("./minifier.ts")).minifierSettings(given, Boolean(this?.meta?.rolldownVersion));
      },
      async configResolved(config: ResolvedConfig) {
        pages = new (await import("./page-modules.ts")).PageModules(scripts, config);
      },
      configureServer(started) {
        server = started;
        pages?.reloadOnChange(started);
      },
      transformIndexHtml: {
        order: "pre",
        handler: (html, { filename }) => (server ? pages?.forServer(html, filename, server) : undefined),
      },
      // A build has a hook with a context, which can watch files and emit them.
      transform(html, id) {
        if (server || !id.endsWith(".html") || !pages) return null;
        return { code: pages.forBuild(html, id, this), map: { mappings: "" } };
      },
      buildStart: () => pages?.startBuild(),
      resolveId: (source) => pages?.resolve(source),
      load: (id) => pages?.load(id),
    },
    {
      name: "gtkds:script-order",
      apply: "build",
      transformIndexHtml: {
        order: "post",
        handler: (html, { filename, bundle }) => pages?.withBundleInTurn(html, filename, Object.keys(bundle ?? {})),
      },
    },
  ];
}

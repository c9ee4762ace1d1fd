import { resolve } from "node:path";
import { Diagnostics, toHostPath } from "@gtkds/compiler";
import { readPage, textOfScript } from "@gtkds/page";
import type { UserConfig } from "vite";

/** Each is a sign that a script reads the names of parameters, which a minifier would change. */
const READS_NAMES = [
  // A pattern that takes a function's text apart, as AngularJS, Prototype and RequireJS have.
  /(?:function|require)(?:\\s[*+]|\[\^|\\w)[^/\n]{0,40}\\\(|\[\^\\?\(\]\*\\\(/,
  /toString\(\)[\s\S]{0,200}?indexOf\(["']\(["']\)/,
];

function pagesOf({ root = "", build }: UserConfig): string[] {
  const input = build?.rolldownOptions?.input ?? build?.rollupOptions?.input ?? "index.html";
  const entries = typeof input === "string" ? [input] : Object.values(input);
  return entries.filter((entry) => entry.endsWith(".html")).flatMap((entry) => [resolve(root, entry), resolve(entry)]);
}

function readsNames(path: string, { root = "", publicDir = "public" }: UserConfig): boolean {
  const sites = [resolve(root), resolve(root, publicDir || "")].map(toHostPath);
  const page = readPage({ path, sites, options: {} }, new Diagnostics());
  const texts = page?.tags.filter(({ kind }) => kind === "classic").map((tag) => textOfScript(tag, page)) ?? [];
  return texts.some((text) => READS_NAMES.some((sign) => sign.test(text)));
}

/**
 * Old libraries find out what a function wants from the names of its parameters. If a page's scripts may do that, these
 * settings keep the minifier from renaming. They must be given before the build starts, so the pages are read ahead.
 */
export function minifierSettings(given: UserConfig, usesRolldown: boolean): UserConfig | undefined {
  const { minify = true, rolldownOptions, rollupOptions } = given.build ?? {};
  if (!minify || ![...new Set(pagesOf(given))].some((page) => readsNames(page, given))) return undefined;
  if (minify === "terser") return { build: { terserOptions: { mangle: false } } };
  // Vite 8 has this option's type only where esbuild is installed.
  if (!usesRolldown || minify === "esbuild") return { esbuild: { minifyIdentifiers: false } as UserConfig["esbuild"] };
  const { output } = rolldownOptions ?? rollupOptions ?? {};
  // Whoever has set up the minifier has decided this too.
  if (Array.isArray(output) || output?.minify !== undefined) return undefined;
  return { build: { rolldownOptions: { output: { minify: { mangle: false } } } } };
}

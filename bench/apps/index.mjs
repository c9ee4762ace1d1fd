// Do real apps work in Chromium as they did, once they are built, built by Vite, or migrated?
// usage: npm run apps [-- APP...]

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { average, CLI, printTable, scratch, shareKept } from "../tools.mjs";
import { APPS } from "./apps.mjs";
import { launch, visit } from "./visit.mjs";

const VITE = path.resolve(import.meta.dirname, "../../node_modules/vite/bin/vite.js");
const PLUGIN = new URL("../../dist/vite.js", import.meta.url);
const read = (...parts) => fs.readFileSync(path.join(...parts), "latin1");
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, stdio: "ignore" }).status === 0;

/** Each makes the folder `to` from the app in `from`, and returns whether it could. */
const WAYS = {
  "`gtkds build`": (from, to) => node(from, CLI, "build", "index.html", "--lang", "js", "--out-dir", to),
  "Vite, with `scriptTags`"(from, to) {
    const config = `import gtkds from "${PLUGIN}";\nexport default { plugins: [gtkds({ lang: "js", scriptTags: true })] };`;
    fs.writeFileSync(`${to}.mjs`, config);
    const isBuilt = node(from, VITE, "build", "--config", `${to}.mjs`, "--outDir", to);
    // What an app loads as it runs would be in its public folder.
    fs.cpSync(from, to, { recursive: true, force: false });
    return isBuilt;
  },
  "`gtkds migrate`": (from, to) =>
    node(from, CLI, "migrate", "index.html", "--lang", "js", "--exclude", "**/bower_components/**", "--out-dir", to),
};

/** Of the page's own tags. A migration is told to leave the libraries, so they do not count there. */
function countClassicTags(folder, withLibraries) {
  const tags =
    read(folder, "index.html")
      .replace(/<!--.*?-->/gs, "")
      .match(/<script\b[^>]*>/gi) ?? [];
  const isOwnClassic = (tag) => !/src=.?(?:\w+:)?\/\/|type=(?!.?text\/javascript)/.test(tag);
  return tags.filter((tag) => isOwnClassic(tag) && (withLibraries || !tag.includes("bower_components"))).length;
}

/** Of the files that were rewritten. A line that only gained an `export` counts as kept. */
function linesKept(from, to) {
  const isFile = (root, name) => fs.statSync(path.join(root, name), { throwIfNoEntry: false })?.isFile();
  const changed = fs
    .readdirSync(from, { recursive: true })
    .filter(
      (name) => name.endsWith(".js") && isFile(from, name) && isFile(to, name) && read(from, name) !== read(to, name),
    );
  const [before, after] = [from, to].map((root) => changed.map((name) => read(root, name)).join("\n"));
  return changed.length > 0 ? shareKept(before, after.replace(/^export /gm, "")) : 1;
}

const named = process.argv.slice(2);
const browser = await launch();
const results = [];
for (const app of APPS.filter(({ name }) => named.length === 0 || named.includes(name))) {
  const work = scratch();
  const from = path.join(work, app.name);
  fs.cpSync(path.join(import.meta.dirname, "node_modules", app.folder), from, { recursive: true });
  const before = await visit(browser, from, app.use);
  if (!before.shown) throw new Error(`${app.name} does not work even as it is`);
  for (const [index, [way, convert]] of Object.entries(WAYS).entries()) {
    const migrates = way.includes("migrate");
    if (migrates && app.hasLoader) continue;
    const to = path.join(work, `out${index}`);
    const after = convert(from, to) ? await visit(browser, to, app.use) : undefined;
    const isSame = isDeepStrictEqual(before.shown, after?.shown) && after.errors <= before.errors;
    if (!isSame) console.error(`${app.name} differs after ${way}`);
    const classic = after ? countClassicTags(to, !migrates) / Math.max(countClassicTags(from, !migrates), 1) : 1;
    results.push({ way, isSame, classic, kept: migrates && after ? linesKept(from, to) : undefined });
  }
}
await browser.close();

const percent = (shares) => (shares.length > 0 ? `${Math.round(100 * average(shares))}%` : "");
printTable(
  ["Real apps", "Work as before", "Tags that stay classic", "Lines untouched"],
  Object.keys(WAYS).map((way) => {
    const own = results.filter((result) => result.way === way);
    const same = `${own.filter(({ isSame }) => isSame).length} of ${own.length}`;
    return [way, same, percent(own.map(({ classic }) => classic)), percent(own.flatMap(({ kept }) => kept ?? []))];
  }),
);
process.exitCode = results.every(({ isSame }) => isSame) ? 0 : 1;

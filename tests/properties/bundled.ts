// Sends many programs through one run of a bundler, which is far cheaper than a run for each, and parts them again.

import vm from "node:vm";
import gtkds from "gtkds/vite";
import { build } from "vite";
import { createRealm } from "../support/realm.ts";

const nameOf = (index) => `program${index}.js`;

function writePrograms(project, sources) {
  project.write(Object.fromEntries(sources.map((source, index) => [nameOf(index), source])));
}

/** For each program, a function that runs its part of one `--bundle` in a new realm. */
export function afterBundle(project, sources, options) {
  writePrograms(project, sources);
  // A module between two programs marks where the bundle is to be cut. The runtime comes before them all.
  const imports = sources.map((_, index) => `import "./cut${index}.mjs"; import "./${nameOf(index)}";\n`);
  project.write({
    ...Object.fromEntries(sources.map((_, index) => [`cut${index}.mjs`, "cutHere();"])),
    "main.ds": `import "gtkds/runtime";\n${imports.join("")}`,
    "gtkds.config.json": JSON.stringify({ ...options, lang: "js", include: "program*.js" }),
  });
  const { status, stderr } = project.gtkds(
    "build",
    "main.ds",
    "--lang",
    "gtkds",
    "--bundle",
    "--no-source-map",
    "-o",
    "out.mjs",
  );
  if (status !== 0) throw new Error(stderr);
  const [runtime, ...parts] = project.read("out.mjs").split(/^cutHere\(\);$/m);
  // What gives a renamed function its name back stands at the top, and belongs to that function's program.
  const NAMING = /^\(\{\}\)\.constructor\.defineProperty\(([^,]+),.*\n/gm;
  const namings = [...runtime.matchAll(NAMING)];
  const shared = runtime.replace(NAMING, "");
  return parts.map((part) => {
    const own = namings.filter(([, name]) => part.includes(` ${name}(`)).map(([line]) => line);
    return { code: part, run: () => createRealm().load(own.join("") + shared + part) };
  });
}

/** For each program, a function that runs its chunk of one minified Vite build in a new realm. */
export async function afterVite(project, sources, options) {
  writePrograms(project, sources);
  const input = sources.map((_, index) => project.path(nameOf(index)));
  const { output } = await build({
    root: project.dir,
    configFile: false,
    logLevel: "silent",
    plugins: [gtkds({ ...options, lang: "js", include: "**/program*.js" })],
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input, output: { entryFileNames: "[name].js", chunkFileNames: "[hash].js" } },
    },
  });
  const chunks = new Map(output.map(({ fileName, code }) => [`./${fileName}`, code]));
  return sources.map((_, index) => {
    const code = chunks.get(`./${nameOf(index)}`);
    async function run() {
      const realm = createRealm();
      const modules = new Map();
      const moduleAt = (name) =>
        modules.get(name) ??
        modules.set(name, new vm.SourceTextModule(chunks.get(name), { context: realm.context })).get(name);
      const entry = moduleAt(`./${nameOf(index)}`);
      await entry.link(moduleAt);
      await entry.evaluate().catch(realm.fail);
      await new Promise(setImmediate);
      return realm;
    }
    return { code, run };
  });
}

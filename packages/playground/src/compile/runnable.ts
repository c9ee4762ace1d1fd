import type { SourceMap } from "@gtkds/compiler";
import type { Project, TextFile } from "../project.ts";
import { translate } from "./translate.ts";

/** One module that imports nothing of ours. */
export interface Runnable {
  code: string;
  map?: SourceMap;
}

/** Migrated modules may import each other in a cycle, which texts that have no address cannot. So they are joined. */
async function join(files: TextFile[], entry: string): Promise<string> {
  const { rollup } = await import("@rollup/browser");
  const urlOf = (name: string): string => new URL(name.split("/").map(encodeURIComponent).join("/"), "file:///").href;
  const canonical = (url: string): string => decodeURIComponent(url);
  const texts = new Map(files.map(({ name, text }) => [canonical(urlOf(name)), text]));
  const build = await rollup({
    input: urlOf(entry),
    treeshake: false,
    onLog() {},
    plugins: [
      {
        name: "files",
        resolveId(source, importer) {
          const { href } = new URL(source, importer);
          return texts.has(canonical(href)) && href;
        },
        load: (id) => texts.get(canonical(id)),
      },
    ],
  });
  return (await build.generate({ format: "es" })).output[0].code;
}

/** Nothing if the project has an error. */
export async function runnableFor(project: Project): Promise<Runnable | undefined> {
  const { files, entry, map } = translate({ ...project, settings: { ...project.settings, runtime: "inline" } });
  if (entry === undefined) return undefined;
  return { code: files.length === 1 ? files[0].text : await join(files, entry), map };
}

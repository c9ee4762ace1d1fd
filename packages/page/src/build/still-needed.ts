import { decodeBytes, folderOf, type Host, nameOf, readData } from "@gtkds/core-parser";

/** The kinds of file that can load a script, or list one for a cache. */
const CAN_LOAD = /\.(?:[sx]?html?|svg|php|[cm]?js|ds|json|appcache|(?:web)?manifest)$/i;

/** The parts of what may be addresses: `app.js` in `"js/app.js?v=2"`, `app` in `["app"]`, `lang/` in `"lang/" + code`. */
const PATH_PART = /(?<=["'`/=\n])[^\s"'`/\\=?#<>(){};,]+(?:\/(?=["'`]|\$\{)|(?=["'`?#>\r\n]))/g;

/**
 * Of the scripts that were compiled into modules, those that something may still load by their old address: a page that
 * is only copied, a worker, or a loader. `texts` and `files` are all that is published beside them.
 */
export function stillNeeded(compiled: string[], texts: string[], files: string[], host: Host): string[] {
  const parts = new Set<string>();
  const note = (text: string): void => {
    for (const part of text.match(PATH_PART) ?? []) parts.add(part);
  };
  texts.forEach(note);
  for (const path of compiled.length > 0 ? files.filter((file) => CAN_LOAD.test(file)) : []) {
    const read = readData(host, path, path);
    if ("data" in read) note(typeof read.data === "string" ? read.data : decodeBytes(read.data, "utf-8"));
  }
  return compiled.filter((path) => {
    const name = nameOf(path);
    const spellings = [
      name,
      encodeURI(name),
      name.split(" ").at(-1),
      name.replace(/\.\w+$/, ""),
      `${nameOf(folderOf(path))}/`,
    ];
    return spellings.some((spelling) => parts.has(spelling as string));
  });
}

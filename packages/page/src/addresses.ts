import { pathAsUrl } from "@gtkds/compiler";
import { folderOf, nameOf, relativePath, resolvePath } from "@gtkds/core-parser";

/** A browser drops white space around an address and line ends within it, and takes `\` for `/`. */
function tidied(address: string): string {
  return address
    .replace(/^[\0- ]+|[\0- ]+$/g, "")
    .replace(/[\t\n\r]/g, "")
    .replaceAll("\\", "/");
}

/** It has a scheme or a host of its own. */
export function isRemote(address: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(tidied(address));
}

/** An escape that is not UTF-8 stays as it is written. */
export function percentDecoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The path in a local address, without its query and its fragment. */
export function pathIn(address: string): string {
  return percentDecoded(tidied(address).replace(/[?#].*/s, ""));
}

/** The file that a local address names. One that starts with `/` starts from `site`, and cannot climb out of it. */
export function fileAt(address: string, base: string, site: string): string {
  const path = pathIn(address);
  return path.startsWith("/") ? resolvePath(site, `.${resolvePath("/", `./${path}`)}`) : resolvePath(base, `./${path}`);
}

/** The folder that `<base href>` names, or nothing if it is on another host. */
export function baseFolder(href: string | undefined, pageFolder: string, site: string): string | undefined {
  if (href === undefined || pathIn(href) === "") return isRemote(href ?? "") ? undefined : pageFolder;
  if (isRemote(href)) return undefined;
  const path = fileAt(href, pageFolder, site);
  return /(?:^|\/)\.{0,2}$/.test(pathIn(href)) ? path : folderOf(path);
}

/** The address of a file from a folder, in ASCII that means the same in any encoding and inside any attribute. */
export function addressOf(path: string, folder: string): string {
  const encoder = new TextEncoder();
  return pathAsUrl(relativePath(folder, path)).replace(/[^\w%./@~+-]/gu, (character) =>
    Array.from(encoder.encode(character), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(""),
  );
}

/** A file from above the site goes where a server would look for it: `../lib/a.js` becomes `lib/a.js`. */
export function placeInSite(path: string, site: string): string {
  const way = relativePath(site, path).replace(/^(?:\.\.\/)+/, "");
  return resolvePath(site, `./${way === path ? nameOf(path) : way}`);
}

import type { Inclusion } from "@gtkds/core-parser";

const LIBRARY_PATH = /(?:^|\/)(?:node_modules|vendor|bower_components)\/|\.min\.js$/;

/**
 * Someone else's code, which was written with no knowledge of this program. Its general helpers would mix up all objects
 * if they were followed, so it is taken to do anything with what it is given, and to know only the names that it spells.
 */
export function isLibrary({ file }: Inclusion): boolean {
  return LIBRARY_PATH.test(file.name) || file.text.startsWith("/*!");
}

export { compileImport, type Entry, registerHooks, withInlineMap } from "./modules.ts";

export { compileImport, registerHooks, withFileUrls, withInlineMap } from "./modules.ts";

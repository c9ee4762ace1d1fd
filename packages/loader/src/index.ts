export { compileImport, compileRequired, withFileUrls, withInlineMap } from "./modules.ts";
export { registerHooks } from "./register-hooks.ts";

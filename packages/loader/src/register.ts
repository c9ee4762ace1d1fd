// This is the entry point `gtkds/register`.

import { unlocatedDiagnostic } from "@gtkds/compiler";
import { errorOf } from "./loading.ts";
import { registerHooks } from "./register-hooks.ts";

// Bun has `module.register`, but it does nothing there.
if (process.versions.bun)
  throw errorOf([unlocatedDiagnostic("gtkds/register", { code: "needs-node", details: ["the loader"] })]);
registerHooks();

// This is the entry point `gtkds/register`.

import { registerHooks } from "./register-hooks.ts";

registerHooks();

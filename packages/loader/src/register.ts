// This is the entry point `gtkds/register`.

import { registerHooks } from "./modules.ts";

registerHooks();

// `real-tools/engines.test.ts` makes the same checks on each supported Node.

import { testLoader } from "./support/loader-checks.ts";

testLoader(() => process.execPath);

// `support/cases.ts` says how a case is written.

import fs from "node:fs";
import path from "node:path";
import { describe } from "vitest";
import { testCases } from "./support/cases.ts";

const FOLDER = path.join(import.meta.dirname, "cases");

describe.each(fs.readdirSync(FOLDER))("%s", (file) => testCases(path.join(FOLDER, file)));

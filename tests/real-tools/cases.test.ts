import path from "node:path";
import { testCases } from "../support/cases.ts";
import { condaBin } from "./support/conda.ts";
import { install } from "./support/installed.ts";

const ALIASES = { "vite@5": "vite5", "vite@7": "vite7", "@rspack/core@1": "rspack1" };

testCases(path.join(import.meta.dirname, "tools.cases"), (project, needs) => {
  const [source, spec] = needs.split(" ");
  return source === "conda" ? condaBin(spec) : install(project, spec.replace(/@[\d.]+$/, ""), ALIASES[spec]);
});

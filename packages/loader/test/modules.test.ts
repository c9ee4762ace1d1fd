import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { withInlineMap } from "../src/index.ts";

test("a module's map names its sources by URL", () => {
  const map = { version: 3, sources: ["lib/a #1.ds"], sourcesContent: [""], names: [], mappings: "" };
  const [code, encoded] = withInlineMap({ code: "var a;\n", map }).split(/\/\/#.*base64,/);
  expect([code, JSON.parse(atob(encoded)).sources]).toEqual(["var a;\n", [pathToFileURL("lib/a #1.ds").href]]);
});

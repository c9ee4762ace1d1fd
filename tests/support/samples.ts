import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("../samples/", import.meta.url));

function readSample(name) {
  const folder = path.join(FOLDER, name);
  const read = (file) => fs.readFileSync(path.join(folder, file), "utf8");
  const isDialect = fs.existsSync(path.join(folder, "input.ds"));
  const source = read(isDialect ? "input.ds" : "input.js");
  return { name, folder, isDialect, source, options: JSON.parse(read("options.json")) };
}

/** Every folder of `tests/samples/`. `tests/samples.test.ts` says what one holds. */
export const SAMPLES = fs.readdirSync(FOLDER).map(readSample);

/** The text of each sample that is a classic script for `lang: "js"`, by the sample's name. */
export const CLASSIC_SCRIPTS = Object.fromEntries(
  SAMPLES.filter(({ isDialect, options }) => !isDialect && options.lang === "js").map(({ name, source }) => [
    name,
    source,
  ]),
);

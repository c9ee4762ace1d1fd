import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const FOLDER = path.join(import.meta.dirname, "../.conda");

/**
 * The folder with the commands of a conda-forge package, such as `nodejs=26` or `bun`. The first call installs it.
 * Test files run one after another here, so no two install at once.
 */
export function condaBin(spec) {
  const prefix = path.join(FOLDER, spec.replace(/\W+/g, "-"));
  // An install that was cut short leaves a `bin` folder too, so a file of our own marks a whole one.
  const marker = path.join(prefix, "installed");
  if (!fs.existsSync(marker)) {
    fs.rmSync(prefix, { recursive: true, force: true });
    const words = ["create", "--quiet", "--yes", "--prefix", prefix, "--channel", "conda-forge", spec];
    const { error, status, stdout, stderr } = spawnSync("micromamba", words, { encoding: "utf8" });
    if (error) throw new Error(`These tests take ${spec} from conda-forge, and need micromamba on the path for that.`);
    if (status !== 0) throw new Error(`micromamba could not install ${spec}:\n${stdout}${stderr}`);
    fs.writeFileSync(marker, "");
  }
  return path.join(prefix, "bin");
}

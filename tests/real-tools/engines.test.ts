import { describe, expect, test } from "vitest";
import { CLI, createProject } from "../support/project.ts";
import { condaBin } from "./support/conda.ts";

describe.each([20, 22, 24, 26])("Node %i", (major) => {
  test("runs the command", () => {
    const node = `${condaBin(`nodejs=${major}`)}/node`;
    const project = createProject({ "main.ds": "println(parseInt(process.versions.node), ' ', 010);" });
    expect(project.shell(`'${node}' '${CLI}' main.ds`)).toEqual({ status: 0, stdout: `${major} 8\n`, stderr: "" });
  });
});

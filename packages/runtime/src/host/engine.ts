import { version } from "../../../../package.json";
import { split } from "../intrinsics.ts";

function versionPart(index: number): number {
  return +split(split(version, "-")[0], ".")[index];
}

export function ScriptEngine(): string {
  return "gtkds";
}

export function ScriptEngineMajorVersion(): number {
  return versionPart(0);
}

export function ScriptEngineMinorVersion(): number {
  return versionPart(1);
}

export function ScriptEngineBuildVersion(): number {
  return versionPart(2);
}

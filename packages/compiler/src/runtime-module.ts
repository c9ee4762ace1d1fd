/** The runtime's id in a bundle. With a path for an id, the bundle's map would tell where gtkds is installed. */
export const RUNTIME_ID = "\0gtkds/runtime";

export function runtimeUrl(): URL {
  return new URL("./runtime.js", import.meta.url);
}

export function runtimeText(): string {
  return process.getBuiltinModule("node:fs").readFileSync(runtimeUrl(), "utf8");
}

/** Below this much source, a build is over before the settings would have paid for loading `node:v8`. */
const LARGE_BYTES = 1 << 19;

/**
 * V8 is set up for programs that run for long. A build runs once, and most of what it allocates is the tree, which
 * lives to the end. So it gains from optimised code that comes sooner, though without inlining, and from a young
 * generation that grows to its full size at once. This is only for a process of our own that runs no script.
 */
export function tuneEngineFor(sourceBytes: number): void {
  // V8 complains on standard error of a flag that it does not know, so only versions that were tried get any.
  const { bun, deno, node } = process.versions;
  if (sourceBytes < LARGE_BYTES || bun || deno || Number.parseInt(node, 10) > 26) return;
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  setFlagsFromString("--no-turbo-inlining");
  setFlagsFromString("--semi-space-growth-factor=16");
}

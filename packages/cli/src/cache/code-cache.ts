// V8's compiled form of the command, kept between runs. Without it, reading and compiling our own code takes longer
// than all the rest of a short run. Node 20 has no such cache for modules, so the command is built as one CommonJS file.

import { cacheFolder, readOwnFile } from "./folder.ts";

// An `import` of one of Node's modules would load all that the module can load.
const fs = process.getBuiltinModule("node:fs");
const { Script } = process.getBuiltinModule("node:vm");
const { Module, createRequire } = process.getBuiltinModule("node:module");

/** Installs and versions of Node share these, which bounds the size. */
const SLOTS = 8;

/** V8 runs damaged code without a look. This catches damage well enough, and `node:crypto` takes too long to load. */
function checksum(seed: number, bytes: Uint8Array): number {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  let sum = seed;
  let sumOfSums = bytes.length;
  for (let i = 0; i < words.length; i++) {
    sum = (sum + words[i]) | 0;
    sumOfSums = (sumOfSums + sum) | 0;
  }
  return hashOf(`${sum} ${sumOfSums} ${bytes.subarray(words.length << 2).join()}`);
}

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** An entry is the code, and then its checksum. */
function readCode(entryPath: string, seed: number): Uint8Array | undefined {
  const entry = readOwnFile(entryPath);
  if (!entry || entry.length < 4) return undefined;
  const code = entry.subarray(0, -4);
  return checksum(seed, code) === entry.readInt32LE(code.length) ? code : undefined;
}

/** `makeCode` is not called if the folder cannot be written, as it would then be wasted on every run. */
function writeCode(folder: string, entryPath: string, seed: number, makeCode: () => Buffer): void {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.rmSync(entryPath, { force: true });
    fs.writeFileSync(entryPath, "", { flag: "wx" });
    const entry = Buffer.concat([makeCode(), Buffer.alloc(4)]);
    entry.writeInt32LE(checksum(seed, entry.subarray(0, -4)), entry.length - 4);
    fs.writeFileSync(entryPath, entry);
  } catch {
    // The command works without it.
  }
}

/** Like `require(path)`. V8 compiles a function on its first call, so `warmUp` calls those that are to be kept. */
export function requireCached<Exports>(path: string, warmUp: (exports: Exports) => void): Exports {
  const require = createRequire(path);
  const root = cacheFolder();
  // Bun and Deno have their own ways to start quickly.
  if (!root || process.versions.bun || process.versions.deno) return require(path);
  const install = `${path} ${process.version} ${process.execArgv} ${process.env.NODE_OPTIONS}`;
  const { size, ctimeMs } = fs.statSync(path);
  const seed = hashOf(`${install} ${size} ${ctimeMs}`);
  const entryPath = `${root}/code/${Math.abs(hashOf(install)) % SLOTS}`;
  const cachedData = readCode(entryPath, seed);
  const source = `(function (exports, require, module, __filename) {${fs.readFileSync(path, "latin1")}\n})`;
  const script = new Script(source, { filename: path, cachedData });
  // The chunks that it loads later require it in turn.
  const module = Object.assign(new Module(path), { filename: path, loaded: true });
  require.cache[path] = module;
  script.runInThisContext()(module.exports, require, module, path);
  if (!cachedData || script.cachedDataRejected) {
    writeCode(`${root}/code`, entryPath, seed, () => {
      warmUp(module.exports);
      return script.createCachedData();
    });
  }
  return module.exports;
}

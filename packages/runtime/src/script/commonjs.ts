import {
  apply,
  bareList,
  type Callable,
  enumerableNames,
  hasOwn,
  isObject,
  NativeError,
  prototypeOf,
  root,
  setPrototype,
  type Value,
} from "../intrinsics.ts";
import { isProxy, nodeModule, nodeProcess } from "../platform.ts";

/** The paths of a file on a platform that has none, as other bundlers give them. */
const NO_FILE = "/index.js";
const NO_FOLDER = "/";

/** The path for a URL, which may be relative to `base`. It is empty if this is not Node, or the URL is no file's. */
function pathOf(url: string, base?: string): string {
  try {
    const { URL, fileURLToPath } = nodeModule("url");
    return fileURLToPath(new URL(url, base));
  } catch {
    return "";
  }
}

/** The `require` of a platform that has no modules to give. */
function requireNothing(specifier: string): never {
  const error: Value = new NativeError(`Cannot find module '${specifier}'`);
  error.code = "MODULE_NOT_FOUND";
  throw error;
}

/** Whether Node was started with one of these two files. */
function isStartedWith(require: NodeJS.Require, one: string, other: string): boolean {
  try {
    const started = require.resolve(nodeProcess?.argv[1] as string);
    return started === one || started === other;
  } catch {
    return false;
  }
}

/**
 * Node gives exports that are required in a cycle a prototype that warns of each missing name, and takes it away once
 * the file has loaded. This does the same. Requiring a blank module that is still loading shows which prototype that is.
 */
function endCycle(module: Value, require: NodeJS.Require): void {
  const { exports, filename } = module;
  if (!isObject(exports) || isProxy(exports) || !isProxy(prototypeOf(exports))) return;
  module.exports = {};
  try {
    if (prototypeOf(require(filename)) === prototypeOf(exports)) setPrototype(exports, prototypeOf({}));
  } catch {
    // The source file is gone, so nothing has required it.
  }
  module.exports = exports;
}

/**
 * Runs a CommonJS file as Node would, and returns its exports. `source` is the file's URL, as seen from `url`. It enters
 * Node's cache under that name, so that a file which requires it in turn gets this instance, and no second one.
 */
export function runCommonJs(url: string, source: string, body: Callable): Value {
  const filename = pathOf(source, url);
  if (!filename) {
    const alone = { exports: {} };
    apply(body, alone.exports, [alone.exports, requireNothing, alone, NO_FILE, NO_FOLDER]);
    return alone.exports;
  }
  const Module = nodeModule("module");
  const outer = Module.createRequire(filename);
  const { cache } = outer;
  // Text that was compiled under a made-up name has nothing in common with other text under that name.
  if (cache[filename]?.loaded && nodeModule("fs").existsSync(filename)) return cache[filename].exports;

  const ownPath = pathOf(url);
  const isMain = !outer.main && isStartedWith(outer, filename, ownPath);
  const module = isMain ? new Module(".", null) : new Module(filename, new Module(ownPath || filename));
  module.filename = filename;
  module.path = nodeModule("path").dirname(filename);
  module.paths = outer.resolve.paths("any-package");
  if (isMain) (nodeProcess as Value).mainModule = module;
  cache[filename] = module;
  try {
    apply(body, module.exports, [module.exports, Module.createRequire(filename), module, filename, module.path]);
  } catch (error) {
    delete cache[filename];
    throw error;
  }
  endCycle(module, outer);
  module.loaded = true;
  return module.exports;
}

/** A named export of a CommonJS file. As in Node, it is undefined if it is inherited or its getter throws. */
export function exportedValue(exports: Value, name: string): Value {
  try {
    return hasOwn(exports, name) ? exports[name] : undefined;
  } catch {
    return undefined;
  }
}

/** Gives `require` the `resolve`, `main` and `cache` of another. */
function madeLike(other: Value, require: Callable): Callable {
  const names = enumerableNames(other);
  for (let i = 0; i < names.length; i++) (require as Value)[names[i]] = other[names[i]];
  return require;
}

/** A `require` that gives the `listed` modules, which a bundler has followed, and leaves the rest to the bundler's own. */
export function listedRequire(listed: Record<string, () => Value>, others: Value): Callable {
  return madeLike(others, (specifier) => (hasOwn(listed, specifier) ? listed[specifier]() : others(specifier)));
}

/**
 * What the CommonJS files of the bundle at `url` get in place of Node's own. They all seem to be the bundle's file.
 * `run` runs one of them, with the `module` that the bundler has made for it and the modules that it has `listed`.
 */
export function bundleContext(url: string): { require: Callable; run: Callable } {
  const path = pathOf(url);
  const filename = path || NO_FILE;
  const folder = path ? nodeModule("path").dirname(path) : NO_FOLDER;
  const outer: Value = listedRequire({}, path ? nodeModule("module").createRequire(path) : requireNothing);
  outer.main = undefined;
  // Node runs a file again if it threw, where a bundler gives its `module.exports`. So that becomes a function to retry.
  const retries = bareList<Callable>();
  const retried = (exports: Value): Value => {
    for (let i = 0; i < retries.length; i++) if (retries[i] === exports) return exports();
    return exports;
  };
  const run = (module: Value, isEntry: boolean, listed: Record<string, () => Value>, body: Callable): void => {
    const isMain = isEntry && (!path || isStartedWith(outer, path, path));
    if (isMain) outer.main = module;
    module.id = isMain ? "." : filename;
    module.filename = filename;
    // Old packages start their command line if they have no parent.
    module.parent = isMain ? null : {};
    module.paths = [];
    module.children = [];
    const require = listedRequire(listed, outer);
    module.require = madeLike(outer, (specifier) => retried(require(specifier)));
    module.loaded = false;
    try {
      apply(body, module.exports, [module.exports, module.require, module, filename, folder, root]);
    } catch (error) {
      module.exports = retries[retries.length] = (): Value => {
        module.exports = {};
        run(module, isEntry, listed, body);
        return module.exports;
      };
      throw error;
    }
    module.loaded = true;
  };
  return { require: outer, run };
}

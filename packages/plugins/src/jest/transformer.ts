import { formatDiagnostic, type Output, stampOf, toHostPath } from "@gtkds/compiler";
import { createFilter } from "@rollup/pluginutils";
import { errorWithoutStack } from "../core/messages.ts";
import type { PluginOptions } from "../core/options.ts";
import { type CompiledScript, digest, Scripts } from "../core/scripts.ts";
import { withoutModuleSyntax } from "../core/without-module-syntax.ts";
import { withOwnCoverage } from "./own-coverage.ts";

/** The part of Jest's options for a transform that we use. */
interface TransformOptions {
  config: { testMatch: string[]; testRegex: (string | RegExp)[] };
  configString: string;
  instrument: boolean;
  /** Jest will run the file as an ES module. */
  supportsStaticESM?: boolean;
}

/** Links a module by `require`. Another transform's module has the mark `__esModule`, and any other is its own default. */
const COMMONJS_LINKS = `((Object, exports) => ({
  export(name, get) { Object.defineProperty(exports, name, { enumerable: true, get }); },
  exportAll(from) {
    for (const name of Object.keys(from)) if (name !== "default" && !Object.hasOwn(exports, name)) this.export(name, () => from[name]);
  },
  import(specifier) {
    const found = require(specifier);
    return found?.__esModule ? found : { ...found, default: found };
  },
  async later(specifier) { await 0; return this.import(specifier); },
  get meta() { return { url: require("url").pathToFileURL(__filename).href, filename: __filename, dirname: __dirname }; },
}))({}.constructor, {}.constructor.defineProperty(exports, "__esModule", { value: true }))`;

function isTest(path: string, { testMatch, testRegex }: TransformOptions["config"]): boolean {
  const globs = testMatch.filter((glob) => !glob.startsWith("!"));
  return testRegex.some((pattern) => new RegExp(pattern).test(path)) || (globs.length > 0 && createFilter(globs)(path));
}

export class ScriptTransformer {
  readonly #scripts: Scripts;
  readonly #isChosen: (path: string) => boolean;
  /** Jest asks for a key each time that a test file loads a script, and then may ask for the code. */
  readonly #results = new Map<string, { compiled: CompiledScript; stamps: ReturnType<typeof stampOf>[] }>();

  constructor(options: PluginOptions) {
    this.#scripts = new Scripts(options);
    // Jest's own pattern has chosen the file, so there is no default to narrow that.
    this.#isChosen = createFilter(options.include, options.exclude);
  }

  /** Jest's own key would cover the script's text alone. What it compiles to covers included files and options too. */
  getCacheKey(source: string, path: string, options: TransformOptions): string {
    const { configString, instrument, supportsStaticESM } = options;
    const compiled = this.#compile(path, options);
    const result = compiled ? [compiled.output, compiled.errors, compiled.warnings] : source;
    return digest(this.#scripts.key, path, configString, instrument, supportsStaticESM, result);
  }

  process(source: string, path: string, options: TransformOptions): Pick<Output, "code"> & Partial<Output> {
    const compiled = this.#compile(path, options);
    if (!compiled) return { code: source };
    const { output, errors, warnings } = compiled;
    // A transform has no other way to warn.
    for (const warning of warnings) process.stderr.write(`${formatDiagnostic(warning)}\n`);
    if (!output) throw errorWithoutStack(errors);
    const counted = options.instrument ? withOwnCoverage(output) : output;
    const isReady = options.supportsStaticESM || this.#scripts.isCommonJs(path);
    return isReady ? counted : withoutModuleSyntax(counted, COMMONJS_LINKS);
  }

  #compile(path: string, { config }: TransformOptions): CompiledScript | undefined {
    const testsOthers = isTest(path, config);
    // A pattern as wide as `\.js$` takes the tests too, and they are no classic scripts.
    if (!this.#isChosen(path) || (testsOthers && this.#scripts.optionsFor(path).lang === "js")) return undefined;
    const stampsOf = ({ files, missing, folders }: CompiledScript) =>
      [...files, ...missing, ...folders].map((file) => stampOf(file));
    const known = this.#results.get(path);
    if (known && stampsOf(known.compiled).every((stamp, index) => stamp === known.stamps[index])) return known.compiled;
    // A test that is written in the dialect may use `require`.
    const compiled = this.#scripts.compile(toHostPath(path), {
      bundleFormat: testsOthers ? "cjs" : "es",
      runtime: "inline",
    });
    this.#results.set(path, { compiled, stamps: stampsOf(compiled) });
    return compiled;
  }
}

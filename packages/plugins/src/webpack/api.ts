// The part of the interface of webpack and Rspack that we use. They are optional peers, so their own types may not be there.

import type { SourceMap } from "@gtkds/compiler";

export interface Rule {
  test?: string | ((path: string) => boolean);
  resourceQuery?: { not: RegExp[] };
  dependency?: { not: string[] };
  oneOf?: Rule[];
  type?: "javascript/esm" | "javascript/auto";
  sideEffects?: boolean;
  enforce?: "pre";
  use?: { loader: string; ident: string; options: object }[];
}

interface Module {
  resource?: string;
  /** In a module that others have been joined to. */
  rootModule?: Module;
}

interface Chunk {
  files: Iterable<string>;
}

interface Hook<Arguments extends unknown[]> {
  tap(options: string | { name: string; stage: number }, callback: (...given: Arguments) => void): void;
}

export interface Compilation {
  hooks: { processAssets: Hook<[]> };
  chunks: Iterable<Chunk>;
  chunkGraph: { getChunkEntryModulesIterable(chunk: Chunk): Iterable<Module> };
  emitAsset(name: string, source: object): void;
}

type Cache = boolean | { type?: string; version?: string };

export interface Compiler {
  /** Missing before webpack 5. Rspack has it too. */
  webpack?: {
    version: string;
    rspackVersion?: string;
    SwcJsMinimizerRspackPlugin?: new (options: object) => object;
    sources: { RawSource: new (text: string) => object };
    Compilation: { PROCESS_ASSETS_STAGE_ADDITIONAL: number };
  };
  context: string;
  options: {
    mode?: string;
    optimization: {
      minimize?: boolean;
      minimizer?: (object | "...")[];
      concatenateModules?: boolean | object;
      /** The key is there from the release of webpack that brought its own minifier. */
      minimizeOptions?: { javascript?: object | false };
    };
    cache?: Cache;
    /** Rspack 1 has its cache here. */
    experiments: { cache?: Cache };
    module: { rules: Rule[] };
    resolve: { alias?: Record<string, unknown> | object[] | false };
    output: { library?: { type?: string } };
  };
  hooks: { thisCompilation: Hook<[Compilation]> };
}

export interface LoaderContext<Options> {
  resourcePath: string;
  sourceMap?: boolean;
  getOptions(): Options;
  addDependency(path: string): void;
  addMissingDependency(path: string): void;
  addContextDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: SourceMap): void;
}

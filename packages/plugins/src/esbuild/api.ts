// The part of esbuild's plugin interface that we use. esbuild is an optional peer, so its own types may not be there.

export interface Message {
  id?: string;
  text: string;
  location?: { file: string; line: number; column: number; length: number; lineText: string } | null;
  notes?: { text: string }[];
}

export interface ResolveArguments {
  path: string;
  importer: string;
  resolveDir: string;
  kind: string;
  pluginData: unknown;
}

export interface ResolveResult {
  path: string;
  namespace?: string;
  sideEffects?: boolean;
  errors?: Message[];
}

export interface LoadArguments {
  path: string;
  /** The import's attributes. */
  with?: Record<string, string>;
}

export interface LoadResult {
  contents?: string;
  loader?: "js";
  errors?: Message[];
  warnings?: Message[];
  watchFiles?: string[];
  watchDirs?: string[];
}

export interface BuildResult {
  metafile?: { outputs: Record<string, { entryPoint?: string }> };
  outputFiles?: { path: string; contents: Uint8Array; text: string; hash: string }[];
}

interface Filter {
  filter: RegExp;
  namespace?: string;
}

type Callback<Arguments, Result> = (given: Arguments) => Result | undefined | Promise<Result | undefined>;

export interface Build {
  initialOptions: {
    absWorkingDir?: string;
    bundle?: boolean;
    format?: string;
    platform?: string;
    sourcemap?: boolean | string;
    keepNames?: boolean;
    minify?: boolean;
    minifyIdentifiers?: boolean;
    metafile?: boolean;
  };
  /** Missing in the oldest releases. */
  esbuild?: { version: string };
  resolve(path: string, options: Omit<ResolveArguments, "path">): Promise<Required<ResolveResult>>;
  onResolve(filter: Filter, callback: Callback<ResolveArguments, ResolveResult>): void;
  onLoad(filter: Filter, callback: Callback<LoadArguments, LoadResult>): void;
  onEnd(callback: (result: BuildResult) => void): void;
}

export interface Plugin {
  name: string;
  setup(build: Build): void;
}

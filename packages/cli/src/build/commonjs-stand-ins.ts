// Rollup needs a few hundred bytes of memory for each byte of code, and would change none of a compiled CommonJS file.
// So it gets a stand-in for each, with just the file's `require` calls and global names, and the code goes in afterwards.

import { type Compiled, type Output, RUNTIME_SPECIFIER, requireTable, type SourceMap } from "@gtkds/compiler";
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";

/** The function that runs a file. `bundle-commonjs.ts` imports it, once Rollup's plugin has seen the stand-in as CommonJS. */
export const RUN = "gtkds$run";

/** `define` is undefined, or a page's AMD loader would take the exports of a UMD file. */
const HEAD = "function (exports, require, module, __filename, __dirname, global, define) {";
const PLACEHOLDER = /^\s*gtkds\$file(\d+)\(/;
const RUNTIME_REQUIRE = new RegExp(`^const \\{ (.*) \\} = require\\("${RUNTIME_SPECIFIER}"\\);$`, "m");
const LINE_END = /(?<=[\n\u2028\u2029])/;

/** The helpers that a compiled file takes from the runtime: `boxThis: _$boxThis, named: _$named`. */
export function helpersOf({ output }: Compiled): string | undefined {
  return RUNTIME_REQUIRE.exec(output?.code ?? "")?.[1];
}

export class StandIns {
  readonly #outputs: Output[] = [];

  /**
   *     gtkds$run(module, false, { "./a": () => require("./a") },
   *     gtkds$file7(Math, counter)
   *     );
   */
  for(file: Compiled, output: Output, isEntry: boolean): Output {
    const helpers = helpersOf(file);
    const table = requireTable(file.requires ?? [], helpers && `"${RUNTIME_SPECIFIER}": () => ({ ${helpers} })`);
    const around = (inside: string): string => `${RUN}(module, ${isEntry}, ${table},\n${inside}\n);\n`;
    // Rollup must see an `import()` to follow it.
    if (file.program?.inclusions.some(({ tree }) => tree.specifiers.length > 0)) {
      const { code, map } = output;
      return { code: around(`${HEAD}\n${code}}`), map: map && { ...map, mappings: `;;${map.mappings}` } };
    }
    // Rollup keeps its own variables from hiding a global that it sees in use.
    const globals = ["globalThis", ...(file.freeNames ?? [])].join(", ");
    return { code: around(`gtkds$file${this.#outputs.push(output) - 1}(${globals})`), map: null };
  }

  /** Puts each file in the place of its stand-in. The map must count lines as engines do. */
  fillIn({ code, map }: Output): Output {
    if (this.#outputs.length === 0) return { code, map };
    const around = map ? decode(map.mappings) : [];
    const filled = map && { ...map, sources: [...map.sources], sourcesContent: [...map.sourcesContent] };
    const lines: SourceMapSegment[][] = [];
    const pieces = code.split(LINE_END).map((text, index) => {
      const output = this.#outputs[Number(PLACEHOLDER.exec(text)?.[1])];
      lines.push(output ? [] : (around[index] ?? []));
      if (!output) return text;
      if (filled && output.map) addFile(filled, lines, output.code, output.map);
      lines.push([]);
      return `${HEAD}\n${output.code}}\n`;
    });
    return { code: pieces.join(""), map: filled && { ...filled, mappings: encode(lines) } };
  }
}

function addFile(whole: SourceMap, lines: SourceMapSegment[][], code: string, map: SourceMap): void {
  const firstSource = whole.sources.length;
  whole.sources.push(...map.sources);
  whole.sourcesContent.push(...map.sourcesContent);
  const own = decode(map.mappings);
  for (const segments of own) for (const segment of segments) if (segment.length !== 1) segment[1] += firstSource;
  for (const index of code.split(LINE_END).keys()) lines.push(own[index] ?? []);
}

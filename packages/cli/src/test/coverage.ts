import type { Profiler } from "node:inspector";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type ast, isScript, type Options, type Output, OwnCode, parseModule, type SourceMap } from "@gtkds/compiler";
import { compileImport, compileRequired, withFileUrls, withInlineMap } from "@gtkds/loader";
import istanbulCoverage, { type CoverageMapData } from "istanbul-lib-coverage";
import istanbulReport, { type ContentWriter, type FileWriter } from "istanbul-lib-report";
import istanbulReports from "istanbul-reports";
import { writeAll } from "../build/write-all.ts";
import type { Runnable } from "../run/execute.ts";
import { printResult } from "../terminal.ts";

const LCOV_PATH = "coverage/lcov.info";

/** The same input gives the same bytes. A script has one form for `import` and one for `require`, and the length tells which. */
function moduleThatRan(path: string, options: Options, { functions }: Profiler.ScriptCoverage): Output | undefined {
  const imported = compileImport(path, options).output;
  const isImported = imported && withInlineMap(imported).length === functions[0]?.ranges[0].endOffset;
  return isImported ? imported : compileRequired(path, options).output;
}

/** Gathers V8's coverage of compiled modules, and reports it by source file. */
export class Coverage {
  readonly #modules: { code: string; map: SourceMap; measured: Profiler.ScriptCoverage }[] = [];

  add(entry: Runnable, scripts: Profiler.ScriptCoverage[]): void {
    for (const measured of scripts) {
      const path = fileURLToPath(measured.url);
      const isImported = entry.imports && !path.includes("node_modules") && isScript(path);
      const output =
        measured.url === entry.url
          ? entry
          : isImported
            ? moduleThatRan(path, entry.imports ?? {}, measured)
            : undefined;
      if (output?.map) this.#modules.push({ code: output.code, map: output.map, measured });
    }
  }

  async report(): Promise<void> {
    // It is an ES module, which not every Node can `require`.
    const { default: convert } = await import("ast-v8-to-istanbul");
    const coverageMap = istanbulCoverage.createCoverageMap();
    for (const { code, map, measured } of this.#modules) {
      const own = new OwnCode(code, map);
      const data = await convert<ast.AnyNode, ast.Program>({
        code,
        ast: parseModule(code),
        coverage: measured,
        sourceMap: withFileUrls(map),
        ignoreNode: (node, kind) => !own.has(node, kind),
      });
      coverageMap.merge(data as CoverageMapData);
    }
    const render = (name: "text" | "lcovonly"): string => {
      let text = "";
      const write = (part: string): void => {
        text += part;
      };
      const content = {
        write,
        println: (line: string) => write(`${line}\n`),
        colorize: (part: string) => part,
        close() {},
      };
      const context = istanbulReport.createContext({ coverageMap });
      // Istanbul's own writer would leave a file half-written on a full disk.
      Object.defineProperty(context, "writer", {
        value: { writeFile: (): ContentWriter => content } as unknown as FileWriter,
      });
      istanbulReports.create(name, { maxCols: 100 }).execute(context);
      return text;
    };
    printResult(`\n${render("text")}`);
    writeAll([{ path: resolve(LCOV_PATH), content: render("lcovonly") }], []);
  }
}

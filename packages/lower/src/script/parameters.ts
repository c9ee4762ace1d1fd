import type { ast } from "@gtkds/core-parser";
import type { Binding, WrittenFunction } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";

/** The output's names for plain parameters. Of two with one name, only the last can be reached. */
export function parameterNames({ names }: Lowering, { node, parameters }: WrittenFunction): string[] {
  const written = node.params.map((parameter) => (parameter as ast.Identifier).name);
  return written.map((name, index) =>
    written.includes(name, index + 1)
      ? names.derived(name, `hidden${index}`)
      : (parameters.lookUp(name) as Binding).output,
  );
}

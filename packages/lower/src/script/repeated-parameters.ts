import type { ast } from "@gtkds/core-parser";
import type { Lowering } from "../lowering.ts";
import { parameterNames } from "./parameters.ts";
import { settleNames } from "./settle-names.ts";

/** A module refuses `function (a, a) {}`, so all but the last get new names. Returns the parameters that it has spelled. */
export function renameRepeatedParameters(lowering: Lowering): ReadonlySet<ast.Node> {
  lowering.need(settleNames);
  const renamed = new Set<ast.Node>();
  for (const info of lowering.analysis.functions) {
    const { params } = info.node;
    if (info.body !== info.parameters || params.length < 2) continue;
    if (params.every((node) => info.body.bindings?.get((node as ast.Identifier).name)?.node === node)) continue;
    for (const [index, spelled] of parameterNames(lowering, info).entries()) {
      const node = params[index] as ast.Identifier;
      lowering.add(info.outside, { kind: "rename", node, spelled });
      renamed.add(node);
    }
  }
  return renamed;
}

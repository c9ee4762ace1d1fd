import type { ClassSite } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";

export interface ClassNames {
  created: string;
  body: string;
  base: string;
  callSuper: string;
}

/** They are local to the class's block, so two classes of one name do not clash. */
export function classNames({ names }: Lowering, { node }: ClassSite): ClassNames {
  const { name } = node.path[node.path.length - 1];
  const derive = (role: string): string => names.derived(name, role);
  return { created: derive("class"), body: derive("new"), base: derive("base"), callSuper: derive("super") };
}

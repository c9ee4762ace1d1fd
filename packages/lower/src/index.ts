export { analyse } from "./analysis/analyse.ts";
export type { Analysis, Binding, ClassSite, FunctionInfo, Member, Reference } from "./analysis/model.ts";
export type { HostName } from "./analysis/names.ts";
export type { GeneratedNames } from "./generated-names.ts";
export { lower } from "./lower.ts";
export type * from "./plan.ts";
export type { Settings, WarningLevel } from "./settings.ts";

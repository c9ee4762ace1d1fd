// The library has no types of its own.
declare module "eslint-scope" {
  interface Scope {
    childScopes: Scope[];
    set: Map<string, { references: { identifier: object }[] }>;
  }
  export function analyze(tree: object, options: object): { globalScope: Scope };
}

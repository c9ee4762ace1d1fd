/** Where TypeScript looks for a module's declarations: `a.mjs` → `a.d.mts` */
export function declarationsPath(path: string): string {
  return path.replace(/(?:\.([cm]?)js)?$/, (_, kind = "") => `.d.${kind}ts`);
}

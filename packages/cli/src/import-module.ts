/** Code that comes from the code cache cannot use `import()`. Node itself loads this file, so this code can. */
export function importModule<Exports>(url: string): Promise<Exports> {
  return import(url);
}

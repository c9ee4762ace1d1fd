/** The compiler's view of a file system. Paths are absolute and use `/`. Only `readFile` is required. */
export interface Host {
  /** The file's bytes or text, or `undefined` if there is none. What it throws is reported as the reason. */
  readFile(path: string): Uint8Array | string | undefined;
  /** The folder that relative paths and messages start from. The default is `/`. */
  cwd?(): string;
  /** The path with links resolved, or `undefined` if there is no such file. */
  realPath?(path: string): string | undefined;
  /** The names in a folder, for suggestions and for names in the wrong letter case. */
  list?(folder: string): string[] | undefined;
  /** What is at the path, asked before it is read. */
  stat?(path: string): { kind: "file" | "folder" | "special"; size: number } | undefined;
}

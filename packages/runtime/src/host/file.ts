import { bare, characterAt, root, slice, toText } from "../intrinsics.ts";
import { fileSystemFor, nodeModule, nodeProcess } from "../platform.ts";

const fs = (): typeof import("node:fs") => fileSystemFor("File");

function statOf(path: string): import("node:fs").Stats | undefined {
  return fs().existsSync(path) ? fs().statSync(path) : undefined;
}

const list = (path = "."): string[] => fs().readdirSync(path);

const nodeFile = {
  read(path: string): string {
    const text = fs().readFileSync(path, "utf8");
    return characterAt(text, 0) === "\ufeff" ? slice(text, 1) : text;
  },
  write: (path: string, text: unknown): void => fs().writeFileSync(path, toText(text)),
  append: (path: string, text: unknown): void => fs().appendFileSync(path, toText(text)),
  exists: (path: string): boolean => fs().existsSync(path),
  isFile: (path: string): boolean => statOf(path)?.isFile() ?? false,
  isDir: (path: string): boolean => statOf(path)?.isDirectory() ?? false,
  list,
  listdir: list,
  /** `mode` is a number, as in `File.chmod(path, 0644)`. */
  chmod: (path: string, mode: number): void => fs().chmodSync(path, mode),
  /** When it was last written, last read and made, in milliseconds since 1970. Build scripts compare the first. */
  getTimes(path: string): [number, number, number] {
    const { mtimeMs, atimeMs, birthtimeMs } = fs().statSync(path);
    return [mtimeMs, atimeMs, birthtimeMs];
  },
  mkdir(path: string): void {
    fs().mkdirSync(path, bare({ recursive: true }));
  },
  /** A file, a link or an empty folder. */
  remove(path: string): void {
    if (fs().lstatSync(path).isDirectory()) fs().rmdirSync(path);
    else fs().unlinkSync(path);
  },
  getcwd: (): string => fs() && (nodeProcess as NodeJS.Process).cwd(),
};

/** What the name `File` means. A browser keeps its own. */
export function hostFile(): unknown {
  return nodeModule("fs") ? nodeFile : (root.File ?? nodeFile);
}

import type { ast, Inclusion } from "@gtkds/core-parser";
import type { Binding, Reference } from "@gtkds/lower";
import type { Cell } from "../values/model.ts";

/** One place where a variable or a property is named. The range holds just the name, with no quotes or `#`. */
export interface Mention extends ast.Range {
  inclusion: Inclusion;
  name: string;
  /** A `constructor` is a gtkDS one, which repeats its class's name. A `comment` is a name in JSDoc. */
  role: "declaration" | "write" | "read" | "constructor" | "comment";
  /**
   * The word stands for two names: for key and value in `{ name }`, for both sides of `import { name }` or
   * `export { name }`, or for a variable and a property inside `with`.
   */
  sharing?: "shorthand" | "import" | "export" | "with";
  /** The function, class or other value that it is given here. */
  value?: ast.SyntaxNode | null;
  /** For a property: the objects whose property it is. */
  receivers?: Cell;
  /** For a variable: what it means. Some declarations make two, as a function in a block does. None means undeclared. */
  bindings?: Binding[];
  reference?: Reference;
}

/** Where the name is in a key: `name`, `"name"` or `#name`. */
export function nameRange({ type, start, end }: ast.Node): ast.Range {
  if (type === "Identifier") return { start, end };
  return type === "PrivateIdentifier" ? { start: start + 1, end } : { start: start + 1, end: end - 1 };
}

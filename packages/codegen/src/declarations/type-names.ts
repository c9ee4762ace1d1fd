import * as t from "@babel/types";
import { any, reference } from "./nodes.ts";

/** The built-in classes that every TypeScript project knows, and how many type arguments each takes. */
const BUILT_IN: Record<string, number> = {
  ...Object.fromEntries(
    `ArrayBuffer DataView Date Error EvalError Float32Array Float64Array Function Int16Array Int32Array Int8Array RangeError
    ReferenceError RegExp SyntaxError TypeError URIError Uint16Array Uint32Array Uint8Array`
      .split(/\s+/)
      .map((name) => [name, 0]),
  ),
  ...{
    Array: 1,
    ArrayLike: 1,
    Iterable: 1,
    Map: 2,
    Promise: 1,
    ReadonlyArray: 1,
    Set: 1,
    Generator: 1,
    AsyncGenerator: 1,
  },
};
const NO_TYPE_NAME =
  /^(?:any|bigint|boolean|never|number|object|string|symbol|undefined|unknown|arguments|eval|globalThis)$/;

export function canDeclare(name: string): boolean {
  return t.isValidIdentifier(name) && !NO_TYPE_NAME.test(name);
}

/** How the declarations refer to the program's own types and to the built-in ones. */
export class TypeNames {
  /** From a dotted name in the script to the path in the declarations. */
  readonly own = new Map<string, string[]>();
  /** Every name that the declarations bind, at any depth. */
  readonly taken = new Set<string>();

  fresh(name: string): string {
    let local = `${name.replace(/[^\p{ID_Continue}$]|^\d/gu, "_")}_`;
    while (this.taken.has(local)) local += "_";
    this.taken.add(local);
    return local;
  }

  builtIn(name: string, args: t.TSType[] = []): t.TSTypeReference | undefined {
    if (!Object.hasOwn(BUILT_IN, name)) return undefined;
    const filled = Array.from({ length: BUILT_IN[name] }, (_, index) => args[index] ?? any());
    return reference(this.taken.has(name) ? ["globalThis", name] : [name], filled);
  }

  /** A name that means nothing here is `any`, so that the declarations stay valid. */
  resolve(name: string, args?: t.TSType[]): t.TSType {
    const path = this.own.get(name);
    if (path) return reference(path);
    // Inside a namespace, a comment may leave the namespace out.
    const [only, other] = [...this.own].filter(([dotted]) => dotted.endsWith(`.${name}`));
    return this.builtIn(name, args) ?? (only && !other ? reference(only[1]) : any());
  }
}

/** The interfaces of the standard library and the DOM. `build/built-ins.mjs` makes it. */
declare module "virtual:built-ins" {
  /** Each is its bases and then its members, between spaces: `Base,Other size:Number get(key):Type`. */
  export const table: Record<string, string>;
}

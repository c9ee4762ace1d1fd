/** The runtime's top-level declarations, in order. `build/runtime-pieces.mjs` makes it from the runtime's source. */
declare module "virtual:runtime-pieces" {
  /** `code` has `§` before each of the runtime's own names. `needs` holds indexes into this list. */
  export const pieces: { name: string; code: string; needs: number[] }[];
}

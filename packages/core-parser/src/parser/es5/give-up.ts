/** Thrown at the first thing that is not plainly valid ES5. */
export const NOT_ES5 = new Error("not ES5");

export function giveUp(): never {
  throw NOT_ES5;
}

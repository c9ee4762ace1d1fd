import { append, defineHidden, NativeError, toText } from "../intrinsics.ts";
import { located, type Place, type Places } from "../places.ts";
import { state } from "../shared-state.ts";

export interface UnitTest {
  place: Place;
  run: () => Promise<void>;
}

function assertionError(expression: string, message: unknown): Error {
  const error = new NativeError(`${expression} failed${message === undefined ? "" : `: ${toText(message)}`}`);
  defineHidden(error, "name", "AssertionError");
  return error;
}

/** `assert` where it is passed around, and the expression is not known. */
export function assert(value: unknown, message?: unknown): void {
  if (!value) throw assertionError("assertion", message);
}

/** `assert` where it is called. The place holds the expression. */
export function assertAt(places: Places, index: number): typeof assert {
  return (value, message) => {
    if (!value) throw located(assertionError(`assert(${places(index).text})`, message), places(index));
  };
}

export function unittest(places: Places, index: number, run: UnitTest["run"]): void {
  state.tests ??= [];
  append(state.tests, { place: places(index), run });
}

/** Notes where a value is thrown, since only an Error has a stack. */
export function throwing<T>(places: Places, index: number, value: T): T {
  // A value that a `catch` throws again keeps the place where it was first thrown.
  if (!state.thrown || state.thrown.value !== value) state.thrown = { value, place: places(index) };
  return value;
}

import { append } from "../intrinsics.ts";
import type { Places } from "../places.ts";
import { state } from "../shared-state.ts";

export interface StackFrame {
  name: string;
  file: string;
  line: number;
  column: number;
}

/** One running function. The program keeps these itself, so they hold in any engine and after any bundler. */
export class Frame {
  readonly places: Places;
  /** The place of the function, whose text is its name. */
  readonly home: number;
  /** The place that it has reached. */
  current: number;
  caller: Frame | undefined;
  depth = 0;
  #running = false;

  constructor(places: Places, home: number) {
    this.places = places;
    this.home = home;
    this.current = home;
    this.resume();
  }

  /** Moves to a place, and returns the place it was at. */
  at(index: number): number {
    // After an `await` that rejects, the function goes on in a `catch` without a call of `resume`, so each step resumes
    // it.
    this.resume();
    const previous = this.current;
    this.current = index;
    return previous;
  }

  /** Returns to the earlier place after a call, since the call may be an argument of another that is still to come. */
  back<T>(index: number, value: T): T {
    this.current = index;
    return value;
  }

  resume<T>(value?: T): T | undefined {
    if (!this.#running) {
      this.#running = true;
      this.caller = state.frame;
      this.depth = this.caller ? this.caller.depth + 1 : 0;
    }
    state.frame = this;
    return value;
  }

  /** Leaves the stack, at an `await`, a `yield` or the end. */
  pause<T>(value?: T): T | undefined {
    if (this.#running) state.frame = this.caller;
    this.#running = false;
    return value;
  }
}

export function stackTrace(): StackFrame[] {
  const frames: StackFrame[] = [];
  for (let frame: Frame | undefined = state.frame; frame; frame = frame.caller) {
    const { file, line, column } = frame.places(frame.current);
    append(frames, { name: frame.places(frame.home).text, file, line, column });
  }
  return frames;
}

import { state } from "./shared-state.ts";

/** Evaluates the operand of `typeof` with warnings held back. */
export function quietly<T>(operand: () => T): T {
  state.guards++;
  try {
    return operand();
  } finally {
    state.guards--;
  }
}

/** The guard for operands that `await` or `yield`, and so cannot move into a function. One serves a whole call. */
export class Guard {
  #held = false;

  resume<T>(value?: T): T | undefined {
    if (!this.#held) state.guards++;
    this.#held = true;
    return value;
  }

  pause<T>(value?: T): T | undefined {
    if (this.#held) state.guards--;
    this.#held = false;
    return value;
  }
}

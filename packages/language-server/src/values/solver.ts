import { Outside, UNTRACED } from "./built-ins.ts";
import { Cell, Thing, type Value } from "./model.ts";

/** A general helper of a library meets every object. Past this many, its cell stops telling them apart. */
const MOST_VALUES = 100;
const MOST_STEPS = 3_000_000;
const SHORT_LIST = 8;

/** Spreads values from cell to cell until nothing changes. The order in which the program runs plays no part. */
export abstract class Solver {
  readonly #waiting: Cell[] = [];
  readonly #constants = new Map<Outside, Cell>();
  #steps = 0;

  /** Called for an object that a full cell has no room for. */
  protected abstract loseTrack(thing: Thing): void;

  add(cell: Cell, value: Value): void {
    const { values } = cell;
    if (cell.index ? cell.index.has(value) : values.includes(value)) return;
    if (cell.isTyped && value instanceof Outside && !value.type) return;
    if (values.length >= MOST_VALUES && !cell.isUnbounded && value instanceof Thing && value.kind !== "global") {
      this.loseTrack(value);
      this.add(cell, UNTRACED);
      return;
    }
    if (cell.delivered === values.length) this.#waiting.push(cell);
    values.push(value);
    if (cell.index) cell.index.add(value);
    else if (values.length > SHORT_LIST) cell.index = new Set(values);
  }

  /** Gives `follower` each value that the cell has or will have, once. */
  follow(cell: Cell, follower: Cell | ((value: Value) => void)): void {
    cell.followers ??= [];
    cell.followers.push(follower);
    for (let index = 0, count = cell.delivered; index < count; index++) this.#deliver(cell.values[index], follower);
  }

  followThings(cell: Cell, follower: (thing: Thing) => void): void {
    this.follow(cell, (value) => value instanceof Thing && follower(value));
  }

  /** A shared cell with one value. Nothing may be added to it. */
  only(value: Value): Cell {
    const known = value instanceof Thing ? value.alone : this.#constants.get(value);
    if (known) return known;
    const cell = new Cell();
    this.add(cell, value);
    if (value instanceof Thing) value.alone = cell;
    else this.#constants.set(value, cell);
    return cell;
  }

  union(...cells: Cell[]): Cell {
    const all = new Cell();
    for (const cell of cells) this.follow(cell, all);
    return all;
  }

  /** Returns false if it gave up. */
  settle(): boolean {
    for (let cell = this.#waiting.pop(); cell; cell = this.#waiting.pop()) {
      while (cell.delivered < cell.values.length) {
        if (this.#steps > MOST_STEPS) return false;
        const value = cell.values[cell.delivered++];
        const followers = cell.followers ?? [];
        // A follower that is added meanwhile gets this value from `follow`.
        for (let index = 0, count = followers.length; index < count; index++) this.#deliver(value, followers[index]);
      }
    }
    return true;
  }

  #deliver(value: Value, follower: Cell | ((value: Value) => void)): void {
    this.#steps++;
    if (follower instanceof Cell) this.add(follower, value);
    else follower(value);
  }
}

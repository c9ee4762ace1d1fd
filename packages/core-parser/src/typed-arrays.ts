type Growable = Uint8Array | Int32Array | Uint32Array;

/** A copy with twice the room, or with `needed` places if that is more. */
export function growTypedArray<List extends Growable>(list: List, needed = 0): List {
  const longer = new (list.constructor as new (length: number) => List)(Math.max(2 * list.length, needed));
  longer.set(list);
  return longer;
}

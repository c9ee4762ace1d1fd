import { isAsciiNamePart, isDigit } from "../characters.ts";
import {
  apply,
  bareList,
  builtIn,
  defineHidden,
  enumerableNames,
  hasOwn,
  isArray,
  isObject,
  NativeTypeError,
  prototypeOf,
  quote,
  slice,
  toText,
  type Value,
} from "../intrinsics.ts";

const tagMethod = /* @__PURE__ */ builtIn("Object", "prototype", "toString");
const timeMethod = /* @__PURE__ */ builtIn("Date", "prototype", "getTime");

/** The objects whose source is being written, outermost first. */
const unfinishedObjects = /* @__PURE__ */ bareList<object>();

function keySource(key: string): string {
  // Written plainly, this one would set the prototype.
  if (key === "__proto__") return '["__proto__"]';
  for (let i = 0; i < key.length; i++) if (!isAsciiNamePart(key[i])) return quote(key);
  return key === "" || isDigit(key[0]) ? quote(key) : key;
}

function primitiveSource(value: Value): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  return value === 0 && 1 / value < 0 ? "-0" : toText(value);
}

/** An object inside another may have a `toSource` of its own. */
function innerSource(value: Value): string {
  if (!isObject(value)) return primitiveSource(value);
  return typeof value.toSource === "function" ? toText(value.toSource()) : objectSource(value);
}

function entriesSource(object: Value): string {
  let text = "";
  if (isArray(object)) {
    for (let i = 0; i < object.length; i++) {
      // A hole stays one. At the end, it takes a comma of its own.
      text += (i ? "," : "") + (hasOwn(object, i) ? innerSource(object[i]) : i === object.length - 1 ? "," : "");
    }
    return `[${text}]`;
  }
  const keys = enumerableNames(object);
  for (let i = 0; i < keys.length; i++) text += `${i ? "," : ""}${keySource(keys[i])}:${innerSource(object[keys[i]])}`;
  return `{${text}}`;
}

function objectSource(object: Value): string {
  const kind = slice(apply(tagMethod, object, []), "[object ".length, -1);
  if (typeof object === "function" || kind === "RegExp") return toText(object.toString());
  if (kind === "Date") return `new Date(${apply(timeMethod, object, [])})`;
  if (kind === "String" || kind === "Number" || kind === "Boolean") return primitiveSource(object.valueOf());
  for (let i = 0; i < unfinishedObjects.length; i++) {
    if (unfinishedObjects[i] === object) throw new NativeTypeError("toSource cannot write an object that holds itself");
  }
  unfinishedObjects[unfinishedObjects.length] = object;
  try {
    return entriesSource(object);
  } finally {
    unfinishedObjects.length--;
  }
}

/** Gives every value `toSource()`, which returns code that makes a copy of it. `for…in` does not see the method. */
export function provideToSource(): void {
  const objectPrototype = prototypeOf({});
  if (hasOwn(objectPrototype, "toSource")) return;
  const { toSource } = {
    toSource(this: Value): string {
      return isObject(this) ? objectSource(this) : primitiveSource(this);
    },
  };
  defineHidden(objectPrototype, "toSource", toSource);
}

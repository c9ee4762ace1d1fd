/** Names that a script may give a variable or a label, and a module may not. */
export const RESERVED: ReadonlySet<string> = new Set(
  "arguments await eval implements interface let package private protected public static yield".split(" "),
);

/** Globals that every engine has, so reading one needs no care. */
export const STANDARD_GLOBALS: ReadonlySet<string> = new Set(
  `Array ArrayBuffer BigInt Boolean DataView Date Error EvalError Float32Array Float64Array Function Infinity Int16Array
  Int32Array Int8Array JSON Map Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set String
  Symbol SyntaxError TypeError URIError Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakSet console
  decodeURI decodeURIComponent encodeURI encodeURIComponent escape eval globalThis isFinite isNaN parseFloat parseInt
  undefined unescape`.split(/\s+/),
);

export const HOST_NAMES = [
  "print",
  "println",
  "readln",
  "getenv",
  "arguments",
  "File",
  "Path",
  "ScriptEngine",
  "ScriptEngineMajorVersion",
  "ScriptEngineMinorVersion",
  "ScriptEngineBuildVersion",
  "stackTrace",
  "assert",
] as const;

export type HostName = (typeof HOST_NAMES)[number];

/** Names that a program may reach through a computed key, or give to the global object, in ways that matter to us. */
export const NOTABLE_WORDS: ReadonlySet<string> = new Set(["callee", "caller", ...HOST_NAMES]);

export const PLACE_CONSTANTS: ReadonlySet<string> = new Set(["__FILE__", "__LINE__", "__FUNCTION__"]);

/** What generated names start from. */
export const NAME_MARK = "_$";

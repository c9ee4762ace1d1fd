// Writes that a script ignores, and writes that throw in a script too. `OBJECTS` stays a classic script, so that the
// compiler cannot see what the objects are. `WRITES` is compiled. Between them they leave a report in `outcomes`.

export const OBJECTS = `
var trapRuns = 0;
function trap(action) { return function () { trapRuns++; return action(); }; }
function fail() { throw new TypeError("of the script's own"); }
function pushToFrozen() { Object.freeze([]).push(1); }
function readOnlyLength() { return Object.defineProperty([1], "length", { writable: false }); }
var cases = {
  "a frozen object": [Object.freeze({ x: 1 }), "x"],
  "a new key on a sealed object": [Object.seal({}), "x"],
  "a symbol on a frozen object": [Object.freeze({}), Symbol("s")],
  "an inherited read-only property": [Object.create(Object.freeze({ x: 1 })), "x"],
  "an inherited property on a closed object": [Object.preventExtensions(Object.create({ x: 1 })), "x"],
  "a getter with no setter": [{ get x() { return 1; } }, "x"],
  "a string's length": ["text", "length"],
  "a string's letter": ["text", 0],
  "a number": [5, "x"],
  "a function's name": [function f() {}, "name"],
  "a function's arguments": [function f() {}, "arguments"],
  "a function's caller": [function f() {}, "caller"],
  "an arrow function's caller": [() => {}, "caller"],
  "the length of a sealed array": [Object.seal([1, 2, 3]), "length"],
  "past a read-only length": [readOnlyLength(), 4],
  "a typed array's length": [new Uint8Array(1), "length"],
  "a length that is no number": [[1], "length", Symbol("s")],
  "a number in an array of BigInts": [new BigInt64Array(1), 0],
  "a number past a closed array of BigInts": [Object.preventExtensions(new BigInt64Array(1)), 5],
  "a setter that throws": [{ set x(value) { fail(); } }, "x"],
  "a setter of a frozen object that throws": [Object.freeze({ set x(value) { pushToFrozen(); } }), "x"],
  "null": [null, "x"],
  "a trap that answers false": [new Proxy({}, { set: trap(() => false) }), "x"],
  "a trap that answers nothing, for a symbol": [new Proxy({}, { set: trap(() => {}) }), Symbol("s")],
  "an inherited trap that answers false": [Object.create(new Proxy({}, { set: trap(() => false) })), "x"],
  "a defineProperty trap that answers false": [new Proxy({}, { defineProperty: trap(() => false) }), "x"],
  "a proxy of a frozen object": [new Proxy(Object.freeze({ x: 1 }), {}), "x"],
  "a new key on a proxy of a frozen object": [new Proxy(Object.freeze({}), {}), "x"],
  "a proxy of a getter": [new Proxy({ get x() { return 1; } }, {}), "x"],
  "a trap that throws": [new Proxy({}, { set: trap(fail) }), "x"],
  "a trap whose own write is refused": [new Proxy({}, { set: trap(pushToFrozen) }), "x"],
  "a trap that lies": [new Proxy(Object.freeze({ x: 1 }), { set: trap(() => true) }), "x"],
  "a revoked proxy": [((made) => (made.revoke(), made.proxy))(Proxy.revocable({}, {})), "x"],
};
`;

export const WRITES = `
function write(target, key, value) { target[key] = value; }
var outcomes = Object.keys(cases).map(function (name) {
  var found = cases[name];
  trapRuns = 0;
  try {
    write(found[0], found[1], found.length > 2 ? found[2] : 0);
  } catch (error) {
    return name + ": " + error.name + ", " + trapRuns + " traps";
  }
  return name + ": ignored, " + trapRuns + " traps";
}).join("\\n");
`;

/**
 * A module that prints the outcomes twice, with a blank line between: as the engine gives them for the script itself,
 * and as it gives them for `compiled`.
 */
export function comparingModule(compiled) {
  return `const say = (text) => (globalThis.document || !globalThis.print ? console.log(text) : print(text));
(0, eval)(${JSON.stringify(OBJECTS + WRITES)});
say(outcomes + "\\n");
(0, eval)(${JSON.stringify(`${OBJECTS}; outcomes = undefined`)});
${compiled}
say(outcomes);`;
}

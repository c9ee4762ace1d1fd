// Built-ins that the script has replaced.
var keep = Object;
Array.prototype.push = Array.prototype[Symbol.iterator] = Function.prototype.call = null;
(function (undefined, Object, globalThis) {
  with ({ a: 1 }) log(a, arguments.callee.length, this, {}.none);
})(1, 2, 3);

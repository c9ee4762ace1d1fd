/** Small non-strict scripts that report through `log`. `t(f)` logs what `f` returns or throws. */
const SCRIPTS = {
  "this at top level and in a plain call": "log(this, (function () { return this })(), (() => this)(), delete this)",
  "a primitive this is boxed, once": `String.prototype.own = function () { this.n = 1; return [typeof this, this === this, this.n] };
    log("a".own(), (function () { return this }).call(5), (function (a = this) { return a }).call(null))`,
  "strict functions keep their this": "log((function () { 'use strict'; return [this, (() => this)()] }).call(5))",
  "undeclared names, in every form of assignment": `a = 1; [b, ...c] = [2, 3]; ({ d, e: f = 5 } = { d: 4 }); for (g in { k: 1 }); for (h of [6]);
    i = function () {}; log(a, b, c, d, f, g, h, i.name, delete a, typeof a); t(() => missing); t(() => missing++); t(() => missing ||= 1)`,
  "declared globals cannot be deleted":
    "var v; function f() {} log(delete v, delete f, delete nothing, Object.getOwnPropertyDescriptor(this, 'v'))",
  "read-only globals ignore writes": "undefined = 1; NaN++; var Infinity = 2; log(undefined, NaN, Infinity)",
  "a global function sees itself replaced":
    "function f(n) { return n ? f(0) : 'old' } var old = f; f = () => 'new'; log(old(1))",
  with: `var x = 1, o = { x: 2, m: function () { return this === o } };
    with (o) { x++; var y = x, x = 7; log(m(), typeof x, delete x, x); var read = function () { return x } }
    o.x = 9; log(x, y, read()); with ([]) log(typeof keys); with ("ab") log(length); t(function () { with (null); })`,
  "arguments is tied to the parameters": `function f(a, b) { a = 5; arguments[1] = 6; return [arguments[0], b, arguments.length] } log(f(1), f(1, 2));
    function g(a) { [].shift.call(arguments); return a } log(g(1, 2));
    function h(a) { var all = arguments; a = 3; return all[0] } log(h(1));
    function i(a) { var all = arguments; return [all[0], all.length] } log(i(1, 2));
    function j(a) { arguments[0]++; delete arguments[0]; arguments[0] = 9; return a } log(j(1));
    function k(a) { arguments[0] = a = 4; arguments[0] += 1; return a } log(k(1));
    function m(a, b) { arguments[0] = (arguments[1] = 7) + b; a = 1; arguments[b = 1] = 2; return [a, b] } log(m(1, 2));
    function n(a) { return [a + (arguments[0] = 5) + a, Math.max.apply(a = 9, arguments)] } log(n(1));
    function l(a = 0) { a = 2; return arguments[0] } log(l(1))`,
  "arguments.callee": `log((function (n) { return n ? n * arguments.callee(n - 1) : 1 })(4));
    var named = function () { return arguments.callee.name }, o = { m() { return arguments.callee === o.m } };
    function hidden(hidden) { return arguments.callee.name } function pass() { return (function (a) { return a.callee })(arguments) }
    log(named(), o.m(), hidden(1), pass() === pass)`,
  "arguments as a variable":
    "log((function () { var arguments; return arguments.length })(1), (function () { arguments = 2; return arguments })(), (function (arguments) { return arguments })(3))",
  "fn.caller and fn.arguments": `function inner() { return [inner.caller.name, inner.caller.arguments[0]] } function outer() { return inner() }
    log(outer(7), outer.caller, outer.arguments); function strict() { "use strict" } t(() => strict.caller)`,
  "fn.arguments shows what the call was given":
    "function f() { arguments[0] = 2; return [f.arguments[0], arguments[0]] } log(f(1))",
  "only a script's functions ignore a write to caller": `function f() {} f.caller = 1; log(1); t(() => { f.bind().caller = 1 }); t(() => { (() => {}).arguments = 1 })`,
  "functions in blocks": `log(typeof f); { log(f()); function f() { return 1 } } log(f()); if (false) function g() {} log(g);
    (function () { switch (1) { case 0: function h() {} } log(h); let i = 1; { function i() {} } log(i) })()`,
  "a renamed function in a block has its name from the start":
    "{ log(yield.name); yield++; function yield() {} } switch (1) { case 0: function static() {} case 1: log(static.name) }",
  "a function in a block is its own callee after its name is assigned to":
    "{ function f() { return arguments.callee } var kept = f; f = 1 } if (1) function g() { g = 2; return arguments.callee } log(kept(), g())",
  "names declared twice":
    "function f() { return 1 } function f() { return 2 } var f; log(f(), (function (a, a) { return [a, arguments[0]] })(1, 2)); label: function g() {} log(typeof g)",
  "a catch parameter and the names around it":
    "try { throw 1 } catch (e) { var e = 2; try { let e = 3; log(e) } finally {} log(e) } log(e)",
  "octal numbers and escapes": String.raw`log(0755, 089, 08.5, 00, "\101\60\0\08\8\400", { 010: 1 }, 010.toString())`,
  "HTML comments": "var x = 1 <!-- 2\n--> a comment\nlog(x, x-->0)",
  "an initialiser in for-in": "for (var i = log(5) in {}); log(i)",
  "assigning to a call throws when it runs":
    "function f() { log('called') } if (0) f() = 1; t(() => { f() = 1 }); t(() => { f()++ })",
  "reserved words as names": `var yield = 1, await = 2, let = 3, static = 4, package = { interface }, interface; function implements(private, eval) { return [private, eval] }
    await: for (;;) break await; log({ yield, await }, let, static, package, implements(5, 6), implements.name, this.yield)`,
  "direct eval sees and makes variables": `function f(a) { var b = 2; eval("var c = a + b; b = 9; function g() { return c }"); return [b, c, g(), eval("this"), delete c, typeof c] }
    log(f(1), typeof c, eval("010"), eval(5)); eval("var top = 1"); log(this.top); with ({ w: 3 }) log(eval("w"))`,
  "eval before a constant is ready": `t(() => { const x = eval("x = 1") }); t(() => { const x = 0; eval("x = 1") })`,
  "strict eval keeps its variables":
    "(function () { 'use strict'; eval('var a = 1'); log(typeof a); t(() => eval('with ({});')) })()",
  "an eval that is not the real one":
    "(function (eval) { log(eval('a')) })(function (code) { return code + '!' }); var a = 1; (function (a) { log((0, eval)('a')) })(2)",
  "writes that are ignored": `var o = Object.freeze({ a: 1, get g() { return 2 } });
    function f() { o.a = 5; o["a"] += 1; o.a++; o.n = 1; o.g = 3; "s".x = 1; [o.a] = [7]; for (o.a in { k: 1 }); return [o.a = 8, o.a++, delete o.a, o] }
    log(f()); (function own() { own = 1; log(typeof own) })(); t(() => { null.x = 1 })`,
  "a write as a branch, with no semicolons":
    "function f(o, k) {\n if (k) o[k, 'a'] = 1\n else o.b = (1, 2)\n do o.c = o.d = 3\n while (0)\n ;(o).e = function () {}\n return [o, o.e.name] }\nlog(f({}, 1), f({}))",
  "a setter's own error gets through":
    "var o = { set x(v) { null.y } }; t(function () { o.x = 1; }); t(function () { Object.freeze(o).a = null.b; })",
  "a proxy may refuse a write, but not lie about one": `var target = Object.freeze({ a: 1 });
    t(() => { new Proxy({}, { set: () => false }).a = 2 }); t(() => { new Proxy(target, { set: () => true }).a = 2 })`,
  "delete in an optional chain":
    "var o = Object.freeze({ a: Object.freeze({ b: 1 }) }), n = null; log(delete o?.a, delete o?.['a'], delete o?.a.b, delete n?.a.b)",
  "a getter runs once, and in order": `var o = { get m() { log("get"); return function () { return this === o } }, get n() { log("n") }, set n(v) { log(v) } };
    log(o.m(log("argument"))); o.n += 1; o[log("n")]++; t(() => o.n(log("first")))`,
  "a rewrite does not join the line before":
    "var a = 1, b\nb = a\nundeclared = 2\nthis.c = 3\na\n++undeclared\nlog(a, b, c, undeclared)",
  "names like the generated ones":
    "var _$v = 1, _$this = 2, _$global = 3; (function (o) { u = this; log(o.a, _$v, _$this, _$global) })({})",
  "built-ins that the script has replaced": `var keep = Object; Array.prototype.push = Array.prototype[Symbol.iterator] = Function.prototype.call = null;
    (function (undefined, Object, globalThis) { with ({ a: 1 }) log(a, arguments.callee.length, this, ({}).none) })(1, 2, 3)`,
  "generators and async functions": `function* g() { with ({ a: 1 }) u = typeof (yield a); return this } var i = g(); log(i.next(), i.next(2), u);
    (async function () { log(await 1, this, arguments.length) })()`,
};

const HELPER = "function t(f) { try { log(f()) } catch (error) { log(error) } }";

export const CLASSIC_SCRIPTS = Object.fromEntries(
  Object.entries(SCRIPTS).map(([name, source]) => [name, `${source}\n;${HELPER}`]),
);

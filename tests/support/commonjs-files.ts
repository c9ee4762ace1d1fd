/** Non-strict CommonJS files, each of which exports what it has seen. `index.js` gathers them, and Node is the oracle. */
const CASES = {
  "this.js":
    "this.same = this === exports; module.exports = { old: this.same, later: (() => this === module.exports)(), plain: (function () { return this === globalThis; })() };",
  "return.js": "exports.mode = 0644; if (exports.mode) return; exports.mode = 0 // no line end",
  "arguments.js":
    "module.exports = [arguments.length, arguments[0] === exports, typeof arguments.callee, typeof new.target, arguments[1]('path').sep];",
  "redeclared.js":
    "var exports, module = module || {}, require = require; exports.a = require('./lib/word'); var __dirname; exports.b = typeof __dirname;",
  "rebound.js":
    "exports = module.exports = function () {}; exports.kind = typeof module.exports; module.exports = { kind: exports.kind };",
  "own-require.js": "function require(name) { return 'own ' + name; } module.exports = require('absent');",
  "swapped-require.js":
    "var real = require; require = function (name) { return 'swapped ' + name; }; var a = require('./lib/word'); require = real; module.exports = [a, require('./lib/word')];",
  "with.js":
    "with ({ a: 1 }) { exports.a = a + require('./lib/word'); try { require('absent'); } catch (e) { exports.code = e.code; } }\nwith ({ require: function () { return 'mine'; } }) exports.b = require('./lib/word');",
  "eval.js":
    "var hidden = require('./lib/word'); eval('var made = hidden + typeof ' + 'require + typeof module'); eval('exports.made' + ' = made');",
  "optional.js":
    "try { require('absent'); } catch (e) { exports.code = e.code; }\ntry { exports.sep = require('path').sep; } catch (e) {}\ntry { exports.word = require('./lib/word'); } catch (e) {}\nexports.computed = require(['o', 's'].join('')).EOL;",
  "globals.js":
    "shared = 1; require('./lib/counts'); var local = 2; function helper() {} module.exports = [shared, 'local' in globalThis, 'helper' in globalThis];",
  "cycle.js":
    "exports.early = 010; var other = require('./lib/back'); module.exports = { seen: other.seen, late: other.late() }; module.exports.now = Object.keys(other.late());",
  "lazy.js":
    "order = ['start']; function load() { return require('./lib/late'); } order.push('end'); load(); load(); module.exports = order;",
  "not-main.js": "module.exports = [require.main === module, !module.parent, typeof __filename, typeof module.id];",
  "writes.js":
    "var frozen = Object.freeze({ a: 1 }); frozen.a = 2; 'text'.length = 0; undefined = 1; { function inBlock() {} } var package = 1, yield = 2; module.exports = [frozen.a, delete frozen.a, typeof inBlock, package + yield];",
  "strict.js":
    "'use strict'; try { undeclared = 1; } catch (e) { exports.error = e.name; } exports.plain = (function () { return typeof this; })(); exports.top = this === exports;",
  "unused.js":
    "function major(text) { /v(\\d+)/.test(text); return RegExp.$1; }\nfunction valid(text) { try { (function () { decodeURIComponent(text); })(); return true; } catch (e) { return false; } }\nmodule.exports = [major('v6'), valid('%')];",
  "shebang.js":
    "#!/usr/bin/env node\nmodule.exports = require('./lib/data.json').n + require('./lib/plain') + require('dual')();",
  "umd.js":
    "(function (root, make) { if (typeof define === 'function' && define.amd) define(make); else if (typeof module === 'object') module.exports = make(); else root.Umd = make(); })(this, function () { return '\\033'; });",
  "own-global.js":
    "if (typeof global === 'undefined') global = this; var globalThis = 1; fresh = globalThis; module.exports = global.fresh;",
  "module-require.js":
    "var indirect = require; module.exports = [module.require('./lib/word'), require('./lib/data.json').n, indirect('./lib/data.json').n, module.loaded];",
  "imports.js":
    "exports.load = function () { return import('./lib/word.js'); }; with (exports) exports.kind = typeof load;",
  "hidden-globals.js":
    "requireWord = 1; runCommonJs = 2; module.exports = [requireWord, runCommonJs, typeof root, typeof apply, require('./lib/word')];",
  "retried.js":
    "tries = 0; module.exports = [1, 2, 3, 4].map(function () { try { return require('./lib/fails').tries; } catch (e) { return e.message; } });",
  "empty.js": "",
};

export const COMMONJS_FILES = {
  ...CASES,
  "lib/word.js": "module.exports = 'word';",
  "lib/counts.js": "shared++;",
  "lib/back.js":
    "exports.seen = Object.keys(require('../cycle')); exports.late = function () { return Object.assign({}, require('../cycle')); };",
  "lib/fails.js": "exports.tries = ++tries; if (tries < 3) throw new Error('not yet');",
  "lib/late.js": "order.push('late');",
  "lib/data.json": '\ufeff{ "n": 5 }',
  "lib/plain": "module.exports = 010;",
  "node_modules/dual/package.json": '{ "main": "main.js", "module": "module.js" }',
  "node_modules/dual/main.js": "module.exports = function () { return 'main'; };",
  "node_modules/dual/module.js": "export default function () { return 'module'; }",
  "index.js": `module.exports = {\n${Object.keys(CASES)
    .map((name) => `  "${name}": require("./${name}"),\n`)
    .join("")}};`,
};

export const COMMONJS_CASES = Object.keys(CASES);

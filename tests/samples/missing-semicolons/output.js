import { assignGlobal as _$assignGlobal, ignoreRefusal as _$ignoreRefusal, declareGlobals as _$declareGlobals, library as _$library } from "gtkds/runtime";
const _$global = globalThis;
function a_$assign(_$v) { try { a = _$v; } catch (_$error) { _$assignGlobal(_$error, "a", _$v); } return _$v; }
function b_$assign(_$v) { try { b = _$v; } catch (_$error) { _$assignGlobal(_$error, "b", _$v); } return _$v; }
function undeclared_$assign(_$v) { try { undeclared = _$v; } catch (_$error) { _$assignGlobal(_$error, "undeclared", _$v); } return _$v; }
function c_$set(_$o, _$v) { try { _$o.c = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "c"); } return _$v; }
var _$v, _$p;
_$declareGlobals(["a", "b"]);
// A rewrite does not join the line before.
a_$assign(1);
b_$assign(a);
undeclared_$assign(2);
c_$set(_$global, 3);
a;
(undeclared_$assign((_$v = undeclared, ++_$v)));
log(a, b, c, undeclared)
const a_$export = _$global.a;
const b_$export = _$global.b;
const undeclared_$export = _$global.undeclared;
const c_$export = _$global.c;
const default_$export = /* @__PURE__ */ _$library({ a: a_$export, b: b_$export, undeclared: undeclared_$export, c: c_$export });
export { a_$export as a, b_$export as b, undeclared_$export as undeclared, c_$export as c, default_$export as default };

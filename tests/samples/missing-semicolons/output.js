import { assignGlobal as _$assignGlobal, setLoosely as _$setLoosely, declareGlobals as _$declareGlobals, library as _$library } from "gtkds/runtime";
const _$global = globalThis;
function undeclared_$assign(_$v) { try { undeclared = _$v; } catch (_$error) { _$assignGlobal(_$error, "undeclared", _$v); } return _$v; }
var _$v, _$p;
_$declareGlobals(["a", "b"]);
// A rewrite does not join the line before.
a = 1;
b = a;
undeclared_$assign(2);
_$setLoosely(_$global, "c", 3);
a;
(undeclared_$assign((_$v = undeclared, ++_$v)));
log(a, b, c, undeclared)
const { a: a_$export, b: b_$export, undeclared: undeclared_$export, c: c_$export } = _$global;
const default_$export = /* @__PURE__ */ _$library({ a: a_$export, b: b_$export, undeclared: undeclared_$export, c: c_$export });
export { a_$export as a, b_$export as b, undeclared_$export as undeclared, c_$export as c, default_$export as default };

import { assignGlobal as _$assignGlobal, deleteLoosely as _$deleteLoosely, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function o_$assign(_$v) { try { o = _$v; } catch (_$error) { _$assignGlobal(_$error, "o", _$v); } return _$v; }
function n_$assign(_$v) { try { n = _$v; } catch (_$error) { _$assignGlobal(_$error, "n", _$v); } return _$v; }
var _$o;
_$declareGlobals(["o", "n"]);
// `delete` in an optional chain.
o_$assign(Object.freeze({ a: Object.freeze({ b: 1 }) })),
  n_$assign(null);
log(((_$o = o) == null || _$deleteLoosely(_$o, "a")), ((_$o = o) == null || _$deleteLoosely(_$o, "a")), ((_$o = o) == null || _$deleteLoosely(_$o?.a, "b")), ((_$o = n) == null || _$deleteLoosely(_$o?.a, "b")));
const { o: o_$export, n: n_$export } = _$global;
const default_$export = { o: o_$export, n: n_$export };
export { o_$export as o, n_$export as n, default_$export as default };

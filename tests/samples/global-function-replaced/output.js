import { assignGlobal as _$assignGlobal, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function old_$assign(_$v) { try { old = _$v; } catch (_$error) { _$assignGlobal(_$error, "old", _$v); } return _$v; }
function f_$assign(_$v) { try { f = _$v; } catch (_$error) { _$assignGlobal(_$error, "f", _$v); } return _$v; }
_$declareGlobalFunctions({ f: f_$global() });
_$declareGlobals(["old"]);
// A global function sees itself replaced.
function f_$global() { return function f(n) {
  return n ? (0, _$global.f)(0) : "old";
}; }
old_$assign(f);
f_$assign({ f: () => "new" }.f);
log(old(1));
const f_$export = _$global.f;
const old_$export = _$global.old;
const default_$export = { f: f_$export, old: old_$export };
export { f_$export as f, old_$export as old, default_$export as default };

import { declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ f: f_$global() });
_$declareGlobals(["old"]);
// A global function sees itself replaced.
function f_$global() { return f;
function f(n) {
  return n ? (0, _$global.f)(0) : "old";
}}
old = f;
f = () => "new";
log(old(1));
const { f: f_$export, old: old_$export } = _$global;
const default_$export = { f: f_$export, old: old_$export };
export { f_$export as f, old_$export as old, default_$export as default };

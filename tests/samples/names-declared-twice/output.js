import { declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ f: f_$global(), g: g_$global() });
// Names declared twice.
function f_$unused1() {
  return 1;
}
function f_$global() { return f;
function f() {
  return 2;
}}

log(
  f(),
  (function (a_$hidden0, a) {
    return [a, arguments[0]];
  })(1, 2),
);
function g_$global() { return g; function g() {} }
log(typeof g);
const { f: f_$export, g: g_$export } = _$global;
const default_$export = { f: f_$export, g: g_$export };
export { f_$export as f, g_$export as g, default_$export as default };

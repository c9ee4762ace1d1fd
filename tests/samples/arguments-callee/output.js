import { named as _$named, ownFunction as _$ownFunction, scriptArguments as _$scriptArguments, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ hidden: hidden_$global, pass: pass_$global() });
_$declareGlobals(["named", "o"]);
// `arguments.callee`.
log(
  ((_$named(function _$self1(n) {
    return n ? n * _$self1(n - 1) : 1;
  }, "")))(4),
);
named = (_$named(function _$self2() {
    return _$self2.name;
  }, "named")),
  o = (((_$literal1, _$self3) => (_$literal1 = {
    m() {
      return _$self3 === o.m;
    },
  }, _$self3 = _$ownFunction(_$literal1, "m", "value"), _$literal1))());
function hidden_$global(hidden) {
  return hidden_$global.name;
}
function pass_$global() { return pass;
function pass() {
  var arguments_$ = _$scriptArguments(arguments, pass);
  return (function (a) {
    return a.callee;
  })(arguments_$);
}}
log(named(), o.m(), hidden(1), pass() === pass);
const { named: named_$export, o: o_$export, hidden: hidden_$export, pass: pass_$export } = _$global;
const default_$export = { named: named_$export, o: o_$export, hidden: hidden_$export, pass: pass_$export };
export { named_$export as named, o_$export as o, hidden_$export as hidden, pass_$export as pass, default_$export as default };

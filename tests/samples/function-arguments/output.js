import { enterCall as _$enterCall, leaveCall as _$leaveCall, scriptArguments as _$scriptArguments, activation as _$activation, ignoreRefusal as _$ignoreRefusal, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
function _$set1(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
_$declareGlobalFunctions({ f: f_$global() });
// `fn.arguments` shows what the call was given.
function f_$global() { return f;
function f() {
  _$enterCall(f, arguments); try { var arguments_$ = _$scriptArguments(arguments, f);
  _$set1(arguments_$, 0, 2);
  return [(_$activation(_$global.f)).arguments[0], arguments_$[0]];
} finally { _$leaveCall(); } }}
log(f(1));
const { f: f_$export } = _$global;
export { f_$export as f, f_$export as default };

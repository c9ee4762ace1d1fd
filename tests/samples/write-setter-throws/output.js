import { assignGlobal as _$assignGlobal, ignoreOwnRefusal as _$ignoreOwnRefusal, ignoreRefusal as _$ignoreRefusal, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function o_$assign(_$v) { try { o = _$v; } catch (_$error) { _$assignGlobal(_$error, "o", _$v); } return _$v; }
_$declareGlobalFunctions({ attempt: attempt_$global() });
_$declareGlobals(["o"]);
// A setter's own error gets through.
o_$assign({
  set x(v) {
    null.y;
  },
});
attempt(function () {
  var _$target;
  try { (_$target = o).x = 1; } catch (_$error) { _$ignoreOwnRefusal(_$error, _$target, "x"); }
});
attempt(function () {
  { const _$target = Object.freeze(o), _$value = null.b; try { _$target.a = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "a"); } }
});

function attempt_$global() { return attempt;
function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}}
const { o: o_$export, attempt: attempt_$export } = _$global;
const default_$export = { o: o_$export, attempt: attempt_$export };
export { o_$export as o, attempt_$export as attempt, default_$export as default };

import { assignGlobal as _$assignGlobal, ignoreRefusal as _$ignoreRefusal, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function target_$assign(_$v) { try { target = _$v; } catch (_$error) { _$assignGlobal(_$error, "target", _$v); } return _$v; }
_$declareGlobalFunctions({ attempt: attempt_$global() });
_$declareGlobals(["target"]);
// A proxy may refuse a write, but not lie about one.
target_$assign(Object.freeze({ a: 1 }));
attempt(() => {
  { const _$target = new Proxy({}, { set: () => false }), _$value = 2; try { _$target.a = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "a"); } }
});
attempt(() => {
  { const _$target = new Proxy(target, { set: () => true }), _$value = 2; try { _$target.a = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "a"); } }
});

function attempt_$global() { return function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}; }
const target_$export = _$global.target;
const attempt_$export = _$global.attempt;
const default_$export = { target: target_$export, attempt: attempt_$export };
export { target_$export as target, attempt_$export as attempt, default_$export as default };

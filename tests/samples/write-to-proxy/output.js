import { assignGlobal as _$assignGlobal, setLoosely as _$setLoosely, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function target_$assign(_$v) { try { target = _$v; } catch (_$error) { _$assignGlobal(_$error, "target", _$v); } return _$v; }
_$declareGlobalFunctions({ attempt: attempt_$global() });
_$declareGlobals(["target"]);
// A proxy may refuse a write, but not lie about one.
target_$assign(Object.freeze({ a: 1 }));
attempt(() => {
  _$setLoosely(new Proxy({}, { set: () => false }), "a", 2);
});
attempt(() => {
  _$setLoosely(new Proxy(target, { set: () => true }), "a", 2);
});

function attempt_$global() { return attempt;
function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}}
const { target: target_$export, attempt: attempt_$export } = _$global;
const default_$export = { target: target_$export, attempt: attempt_$export };
export { target_$export as target, attempt_$export as attempt, default_$export as default };

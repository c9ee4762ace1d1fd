import { setLoosely as _$setLoosely, ignoreRefusal as _$ignoreRefusal, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
function arguments_$set(_$o, _$v) { try { _$o.arguments = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "arguments"); } return _$v; }
_$declareGlobalFunctions({ f: f_$global(), attempt: attempt_$global() });
// Only a script's functions ignore a write to caller.
function f_$global() { return f;
function f() {}
}
_$setLoosely(f, "caller", 1);
log(1);
attempt(() => {
  { const _$target = f.bind(), _$value = 1; try { _$target.caller = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "caller"); } }
});
attempt(() => {
  arguments_$set((() => {}), 1);
});

function attempt_$global() { return attempt;
function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}}
const { f: f_$export, attempt: attempt_$export } = _$global;
const default_$export = { f: f_$export, attempt: attempt_$export };
export { f_$export as f, attempt_$export as attempt, default_$export as default };

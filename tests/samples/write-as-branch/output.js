import { ignoreRefusal as _$ignoreRefusal, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
function d_$set(_$o, _$v) { try { _$o.d = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "d"); } return _$v; }
function e_$set(_$o, _$v) { try { _$o.e = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "e"); } return _$v; }
_$declareGlobalFunctions({ f: f_$global() });
// A write as a branch, with no semicolons.
function f_$global() { return function f(o, k) {
 if (k) { const _$target = o, _$key = (k, 'a'), _$value = 1; try { _$target[_$key] = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, _$key); } }
 else { const _$target = o, _$value = (1, 2); try { _$target.b = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "b"); } }
 do { const _$target = o, _$value = d_$set(o, 3); try { _$target.c = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "c"); } }
 while (0)
 ;e_$set((o), function () {});
 return [o, o.e.name] }; }
log(f({}, 1), f({}))
const f_$export = _$global.f;
export { f_$export as f, f_$export as default };

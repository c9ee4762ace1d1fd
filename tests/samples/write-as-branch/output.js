import { ignoreRefusal as _$ignoreRefusal, ignoreOwnRefusal as _$ignoreOwnRefusal, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
function d_$set(_$o, _$v) { try { _$o.d = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "d"); } return _$v; }
_$declareGlobalFunctions({ f: f_$global() });
// A write as a branch, with no semicolons.
function f_$global() { return f;
function f(o, k) {
 if (k) { const _$key = (k, 'a'), _$value = 1; try { o[_$key] = _$value; } catch (_$error) { _$ignoreRefusal(_$error, o, _$key); } }
 else { const _$value = (1, 2); try { o.b = _$value; } catch (_$error) { _$ignoreRefusal(_$error, o, "b"); } }
 do try { o.c = d_$set(o, 3); } catch (_$error) { _$ignoreOwnRefusal(_$error, o, "c"); }
 while (0)
 ;try { (o).e = function () {}; } catch (_$error) { _$ignoreRefusal(_$error, o, "e"); }
 return [o, o.e.name] }}
log(f({}, 1), f({}))
const { f: f_$export } = _$global;
export { f_$export as f, f_$export as default };

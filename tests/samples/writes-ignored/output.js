import { assignGlobal as _$assignGlobal, afterRefusal as _$afterRefusal, ignoreOwnRefusal as _$ignoreOwnRefusal, ignoreRefusal as _$ignoreRefusal, looseReference as _$looseReference, deleteLoosely as _$deleteLoosely, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function o_$assign(_$v) { try { o = _$v; } catch (_$error) { _$assignGlobal(_$error, "o", _$v); } return _$v; }
function a_$try(_$o, _$v) { try { _$o.a = _$v; } catch (_$error) { a_$try = _$afterRefusal(_$error, _$o, "a", a_$try); } return _$v; }
function _$try1(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$try1 = _$afterRefusal(_$error, _$o, _$k, _$try1); } return _$v; }
function g_$try(_$o, _$v) { try { _$o.g = _$v; } catch (_$error) { g_$try = _$afterRefusal(_$error, _$o, "g", g_$try); } return _$v; }
_$declareGlobalFunctions({ f: f_$global(), attempt: attempt_$global() });
_$declareGlobals(["o"]);
// Writes that are ignored.
o_$assign(Object.freeze({
  a: 1,
  get g() {
    return 2;
  },
}));
function f_$global() { return f;
function f() {
  var _$o, _$k, _$v, _$target, _$p;
  a_$try(o, 5);
  _$try1((_$o = o), _$k = "a", _$o[_$k] + (1));
  (a_$try((_$o = o), (_$v = _$o.a, ++_$v)));
  try { (_$target = o).n = 1; } catch (_$error) { _$ignoreOwnRefusal(_$error, _$target, "n"); }
  g_$try(o, 3);
  try { (_$target = "s").x = 1; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "x"); }
  [_$looseReference(o, "a").value] = [7];
  for (_$looseReference(o, "a").value in { k: 1 });
  return [(a_$try(o, 8)), (a_$try((_$o = o), (_$v = _$o.a, _$p = _$v++, _$v)), _$p), _$deleteLoosely(o, "a"), o];
}}
log(f());
(function own() {
  (0, 1);
  log(typeof own);
})();
attempt(() => {
  var _$target;
  try { (_$target = null).x = 1; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "x"); }
});

function attempt_$global() { return attempt;
function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}}
const { o: o_$export, f: f_$export, attempt: attempt_$export } = _$global;
const default_$export = { o: o_$export, f: f_$export, attempt: attempt_$export };
export { o_$export as o, f_$export as f, attempt_$export as attempt, default_$export as default };

import { assignGlobal as _$assignGlobal, ignoreRefusal as _$ignoreRefusal, looseReference as _$looseReference, deleteLoosely as _$deleteLoosely, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function o_$assign(_$v) { try { o = _$v; } catch (_$error) { _$assignGlobal(_$error, "o", _$v); } return _$v; }
function a_$set(_$o, _$v) { try { _$o.a = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "a"); } return _$v; }
_$declareGlobalFunctions({ f: f_$global(), attempt: attempt_$global() });
_$declareGlobals(["o"]);
// Writes that are ignored.
o_$assign(Object.freeze({
  a: 1,
  get g() {
    return 2;
  },
}));
function f_$global() { return function f() { var _$v, _$o, _$p;
  { const _$target = o, _$value = 5; try { _$target.a = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "a"); } }
  { const _$target = o, _$key = "a", _$value = _$target[_$key] + (1); try { _$target[_$key] = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, _$key); } }
  { const _$target = o, _$value = (_$v = _$target.a, ++_$v); try { _$target.a = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "a"); } }
  { const _$target = o, _$value = 1; try { _$target.n = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "n"); } }
  { const _$target = o, _$value = 3; try { _$target.g = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "g"); } }
  { const _$target = "s", _$value = 1; try { _$target.x = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "x"); } }
  [_$looseReference(o, "a").value] = [7];
  for (_$looseReference(o, "a").value in { k: 1 });
  return [(a_$set(o, 8)), (a_$set((_$o = o), (_$v = _$o.a, _$p = _$v++, _$v)), _$p), _$deleteLoosely(o, "a"), o];
}; }
log(f());
(function own() {
  (0, 1);
  log(typeof own);
})();
attempt(() => {
  { const _$target = null, _$value = 1; try { _$target.x = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "x"); } }
});

function attempt_$global() { return function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}; }
const o_$export = _$global.o;
const f_$export = _$global.f;
const attempt_$export = _$global.attempt;
const default_$export = { o: o_$export, f: f_$export, attempt: attempt_$export };
export { o_$export as o, f_$export as f, attempt_$export as attempt, default_$export as default };

import { assignGlobal as _$assignGlobal, ignoreRefusal as _$ignoreRefusal, afterRefusal as _$afterRefusal, ignoreOwnRefusal as _$ignoreOwnRefusal, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function frozen_$assign(_$v) { try { frozen = _$v; } catch (_$error) { _$assignGlobal(_$error, "frozen", _$v); } return _$v; }
function count_$try(_$o, _$v) { try { _$o.count = _$v; } catch (_$error) { count_$try = _$afterRefusal(_$error, _$o, "count", count_$try); } return _$v; }
function sum_$try(_$o, _$v) { try { _$o.sum = _$v; } catch (_$error) { sum_$try = _$afterRefusal(_$error, _$o, "sum", sum_$try); } return _$v; }
_$declareGlobalFunctions({ fill: fill_$global(), attempt: attempt_$global() });
_$declareGlobals(["frozen"]);
// A write that is a whole statement gets a `try` around it. An error from one of its operands still gets through.
function fill_$global() { return fill;
function fill(target, list, other) {
  var _$v, _$key, _$target;
  var i = 0;
  try { target.plain = i; } catch (_$error) { _$ignoreRefusal(_$error, target, "plain"); }
  (count_$try(target, (_$v = target.count, ++_$v)));
  sum_$try(target, target.sum + (other.n));
  try { list[_$key = i++] = other.n * 2; } catch (_$error) { _$ignoreOwnRefusal(_$error, list, _$key); }
  try { (_$target = target.inner).x = i; } catch (_$error) { _$ignoreOwnRefusal(_$error, _$target, "x"); }
  { const _$value = String(i); try { target.made = _$value; } catch (_$error) { _$ignoreRefusal(_$error, target, "made"); } }
  try { (_$target = list)[_$key = i] = list = 5; } catch (_$error) { _$ignoreOwnRefusal(_$error, _$target, _$key); }
  return target;
}}

function attempt_$global() { return attempt;
function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}}

frozen_$assign(Object.freeze({ count: 1, sum: 1, inner: Object.freeze({}) }));
attempt(() => fill({ count: 1, sum: 1, inner: {} }, [], { n: 2 }));
attempt(() => fill(frozen, Object.freeze([]), { n: 2 }));
attempt(() => fill(frozen, [], null));
attempt(() => fill(frozen, Object.freeze([]), { n: 2n }));
attempt(function () {
  var _$v;
  var lazy = { get count() { return null.count; } };
  (count_$try(lazy, (_$v = lazy.count, ++_$v)));
});
attempt(function () {
  count_$try(frozen, (function () { "use strict"; frozen.count = 2; })());
});
const { fill: fill_$export, attempt: attempt_$export, frozen: frozen_$export } = _$global;
const default_$export = { fill: fill_$export, attempt: attempt_$export, frozen: frozen_$export };
export { fill_$export as fill, attempt_$export as attempt, frozen_$export as frozen, default_$export as default };

import { assignGlobal as _$assignGlobal, reference as _$reference, deleteLoosely as _$deleteLoosely, declareGlobalFunctions as _$declareGlobalFunctions, library as _$library } from "gtkds/runtime";
const _$global = globalThis;
function a_$assign(_$v) { try { a = _$v; } catch (_$error) { _$assignGlobal(_$error, "a", _$v); } return _$v; }
function b_$assign(_$v) { try { b = _$v; } catch (_$error) { _$assignGlobal(_$error, "b", _$v); } return _$v; }
function c_$assign(_$v) { try { c = _$v; } catch (_$error) { _$assignGlobal(_$error, "c", _$v); } return _$v; }
function d_$assign(_$v) { try { d = _$v; } catch (_$error) { _$assignGlobal(_$error, "d", _$v); } return _$v; }
function f_$assign(_$v) { try { f = _$v; } catch (_$error) { _$assignGlobal(_$error, "f", _$v); } return _$v; }
function g_$assign(_$v) { try { g = _$v; } catch (_$error) { _$assignGlobal(_$error, "g", _$v); } return _$v; }
function h_$assign(_$v) { try { h = _$v; } catch (_$error) { _$assignGlobal(_$error, "h", _$v); } return _$v; }
function i_$assign(_$v) { try { i = _$v; } catch (_$error) { _$assignGlobal(_$error, "i", _$v); } return _$v; }
function missing_$assign(_$v) { try { missing = _$v; } catch (_$error) { _$assignGlobal(_$error, "missing", _$v); } return _$v; }
_$declareGlobalFunctions({ attempt: attempt_$global() });
// Undeclared names, in every form of assignment.
a_$assign(1);
[_$reference(() => b, (_$v) => b_$assign(_$v)).value, ..._$reference(() => c, (_$v) => c_$assign(_$v)).value] = [2, 3];
({ d: _$reference(() => d, (_$v) => d_$assign(_$v)).value, e: _$reference(() => f, (_$v) => f_$assign(_$v)).value = 5 } = { d: 4 });
for (_$reference(() => g, (_$v) => g_$assign(_$v)).value in { k: 1 });
for (_$reference(() => h, (_$v) => h_$assign(_$v)).value of [6]);
i_$assign({ i: function () {} }.i);
log(a, b, c, d, f, g, h, i.name, _$deleteLoosely(_$global, "a"), typeof a);
attempt(() => missing);
attempt(() => { var _$v, _$p; return (missing_$assign((_$v = missing, _$p = _$v++, _$v)), _$p); });
attempt(() => (_$reference(() => missing, (_$v) => missing_$assign(_$v)).value ||= 1));

function attempt_$global() { return attempt;
function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}}
const { attempt: attempt_$export, a: a_$export, b: b_$export, c: c_$export, d: d_$export, f: f_$export, g: g_$export, h: h_$export, i: i_$export, missing: missing_$export } = _$global;
const default_$export = /* @__PURE__ */ _$library({ attempt: attempt_$export, a: a_$export, b: b_$export, c: c_$export, d: d_$export, f: f_$export, g: g_$export, h: h_$export, i: i_$export, missing: missing_$export });
export { attempt_$export as attempt, a_$export as a, b_$export as b, c_$export as c, d_$export as d, f_$export as f, g_$export as g, h_$export as h, i_$export as i, missing_$export as missing, default_$export as default };

import { boxThis as _$boxThis, call as _$call, ignoreRefusal as _$ignoreRefusal, ignoreOwnRefusal as _$ignoreOwnRefusal, declareGlobalFunctions as _$declareGlobalFunctions, library as _$library } from "gtkds/runtime";
const _$global = globalThis;
function c_$set(_$o, _$v) { try { _$o.c = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "c"); } return _$v; }
function d_$set(_$o, _$v) { try { _$o.d = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "d"); } return _$v; }
function e_$set(_$o, _$v) { try { _$o.e = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "e"); } return _$v; }
function f_$set(_$o, _$v) { try { _$o.f = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "f"); } return _$v; }
function g_$set(_$o, _$v) { try { _$o.g = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "g"); } return _$v; }
function h_$set(_$o, _$v) { try { _$o.h = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "h"); } return _$v; }
function i_$set(_$o, _$v) { try { _$o.i = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "i"); } return _$v; }
function j_$set(_$o, _$v) { try { _$o.j = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "j"); } return _$v; }
function k_$set(_$o, _$v) { try { _$o.k = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "k"); } return _$v; }
_$declareGlobalFunctions({ Machine: Machine_$global() });
// V8 sizes an instance by the `this.name = …` in its constructor, so a large constructor keeps its `this`.
function Machine_$global() { return Machine;
function Machine(first) {
  if (!new.target && this !== _$boxThis(this)) return _$call(Machine, _$boxThis(this), first);
  try { this.a = first; } catch (_$error) { _$ignoreRefusal(_$error, this, "a"); }
  try { this.b = c_$set(this, d_$set(this, e_$set(this, f_$set(this, g_$set(this, h_$set(this, i_$set(this, j_$set(this, k_$set(this, 0))))))))); } catch (_$error) { _$ignoreOwnRefusal(_$error, this, "b"); }
  return this;
}}

log(new Machine(1).a, Machine(2), a, typeof Machine.call("text", 3), Machine.call("text", 4).a);
const { Machine: Machine_$export, a: a_$export, k: k_$export, j: j_$export, i: i_$export, h: h_$export, g: g_$export, f: f_$export, e: e_$export, d: d_$export, c: c_$export, b: b_$export } = _$global;
const default_$export = /* @__PURE__ */ _$library({ Machine: Machine_$export, a: a_$export, k: k_$export, j: j_$export, i: i_$export, h: h_$export, g: g_$export, f: f_$export, e: e_$export, d: d_$export, c: c_$export, b: b_$export });
export { Machine_$export as Machine, a_$export as a, k_$export as k, j_$export as j, i_$export as i, h_$export as h, g_$export as g, f_$export as f, e_$export as e, d_$export as d, c_$export as c, b_$export as b, default_$export as default };

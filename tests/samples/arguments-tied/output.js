import { scriptArguments as _$scriptArguments, ignoreRefusal as _$ignoreRefusal, deleteLoosely as _$deleteLoosely, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
function _$set1(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
function _$set2(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
function _$set3(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
function _$set4(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
function _$set5(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
function _$set6(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
function _$set7(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
function _$set8(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
function _$set9(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
_$declareGlobalFunctions({ f: f_$global(), g: g_$global(), h: h_$global(), i: i_$global(), j: j_$global(), k: k_$global(), m: m_$global(), n: n_$global(), l: l_$global() });
// `arguments` is tied to the parameters.
function f_$global() { return f;
function f(a, b) {
  var _$v;
  a = 5;
  (_$v = _$set1((arguments.length > 0 && (arguments[0] = a), arguments), 1, 6), arguments.length > 0 && (a = arguments[0]), arguments.length > 1 && (b = arguments[1]), _$v);
  return [(arguments.length > 0 && (arguments[0] = a), arguments)[0], b, arguments.length];
}}
log(f(1), f(1, 2));
function g_$global() { return g;
function g(a) {
  var arguments_$ = _$scriptArguments(arguments, g, [[() => a, (_$v) => a = _$v]]);
  [].shift.call(arguments_$);
  return a;
}}
log(g(1, 2));
function h_$global() { return h;
function h(a) {
  var arguments_$ = _$scriptArguments(arguments, h, [[() => a, (_$v) => a = _$v]]);
  var all = arguments_$;
  a = 3;
  return all[0];
}}
log(h(1));
function i_$global() { return i;
function i(a) {
  var all = arguments;
  return [all[0], all.length];
}}
log(i(1, 2));
function j_$global() { return j;
function j(a) {
  var _$v, _$k; var arguments_$ = _$scriptArguments(arguments, j, [[() => a, (_$v) => a = _$v]]);
  (_$set2(arguments_$, _$k = 0, (_$v = arguments_$[_$k], ++_$v)));
  _$deleteLoosely(arguments_$, 0);
  _$set3(arguments_$, 0, 9);
  return a;
}}
log(j(1));
function k_$global() { return k;
function k(a) {
  var _$k; var arguments_$ = _$scriptArguments(arguments, k, [[() => a, (_$v) => a = _$v]]);
  _$set4(arguments_$, 0, a = 4);
  _$set5(arguments_$, _$k = 0, arguments_$[_$k] + (1));
  return a;
}}
log(k(1));
function m_$global() { return m;
function m(a, b) {
  var arguments_$ = _$scriptArguments(arguments, m, [[() => a, (_$v) => a = _$v], [() => b, (_$v) => b = _$v]]);
  _$set6(arguments_$, 0, (_$set7(arguments_$, 1, 7)) + b);
  a = 1;
  _$set8(arguments_$, (b = 1), 2);
  return [a, b];
}}
log(m(1, 2));
function n_$global() { return n;
function n(a) {
  var arguments_$ = _$scriptArguments(arguments, n, [[() => a, (_$v) => a = _$v]]);
  return [a + (_$set9(arguments_$, 0, 5)) + a, Math.max.apply((a = 9), arguments_$)];
}}
log(n(1));
function l_$global() { return l;
function l(a = 0) {
  a = 2;
  return arguments[0];
}}
log(l(1));
const { f: f_$export, g: g_$export, h: h_$export, i: i_$export, j: j_$export, k: k_$export, m: m_$export, n: n_$export, l: l_$export } = _$global;
const default_$export = { f: f_$export, g: g_$export, h: h_$export, i: i_$export, j: j_$export, k: k_$export, m: m_$export, n: n_$export, l: l_$export };
export { f_$export as f, g_$export as g, h_$export as h, i_$export as i, j_$export as j, k_$export as k, m_$export as m, n_$export as n, l_$export as l, default_$export as default };

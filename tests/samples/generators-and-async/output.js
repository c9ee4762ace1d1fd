import { boxThis as _$boxThis, withHas as _$withHas, reference as _$reference, setLoosely as _$setLoosely, assignGlobal as _$assignGlobal, requireObject as _$requireObject, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function u_$assign(_$v) { try { u = _$v; } catch (_$error) { _$assignGlobal(_$error, "u", _$v); } return _$v; }
_$declareGlobalFunctions({ g: g_$global() });
_$declareGlobals(["i"]);
// Generators and async functions.
function g_$global() { return g;
function* g() {
  var _$this = new.target ? this : _$boxThis(this);
  { const _$with1 = _$requireObject({ a: 1 }); _$reference(() => (_$withHas(_$with1, "u") ? _$with1.u : u), (_$v) => _$withHas(_$with1, "u") ? _$setLoosely(_$with1, "u", _$v) : u_$assign(_$v)).value = typeof (yield (_$withHas(_$with1, "a") ? _$with1.a : a)); }
  return _$this;
}}
i = g();
log(i.next(), i.next(2), u);
(async function () {
  var _$this = new.target ? this : _$boxThis(this);
  log(await 1, _$this, arguments.length);
})();
const { g: g_$export, i: i_$export } = _$global;
const default_$export = { g: g_$export, i: i_$export };
export { g_$export as g, i_$export as i, default_$export as default };

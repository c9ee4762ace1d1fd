import { boxThis as _$boxThis, deleteLoosely as _$deleteLoosely, withHas as _$withHas, withReceiver as _$withReceiver, requireObject as _$requireObject, directEval as _$directEval, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ f: f_$global() });
// Direct eval sees and makes variables.
function f_$global() { return f;
function f(a) {
  const _$declared1 = { __proto__: null }; var _$this = typeof this === "object" && this !== null ? this : _$boxThis(this); const _$scope1 = () => ({ a: [() => a, (_$v) => a = _$v], b: [() => b, (_$v) => b = _$v] });
  var b = 2;
  _$directEval(("eval" in _$declared1 ? _$declared1.eval : eval), { scopes: [{ variables: _$scope1(), declared: _$declared1 }, { variables: {  }, declared: _$global }], self: () => _$this, newTarget: new.target })("var c = a + b; b = 9; function g() { return c }");
  return [b, ("c" in _$declared1 ? _$declared1.c : c), ("g" in _$declared1 ? _$declared1.g : g)(), _$directEval(("eval" in _$declared1 ? _$declared1.eval : eval), { scopes: [{ variables: {  }, declared: _$declared1 }, { variables: {  }, declared: _$global }], self: () => _$this, newTarget: new.target })("this"), ("c" in _$declared1 ? _$deleteLoosely(_$declared1, "c") : _$deleteLoosely(_$global, "c")), ("c" in _$declared1 ? typeof _$declared1.c : typeof c)];
}}
log(f(1), typeof c, _$directEval(eval, { scopes: [{ variables: {  }, declared: _$global }] })("010"), _$directEval(eval, { scopes: [{ variables: {  }, declared: _$global }] })(5));
_$directEval(eval, { scopes: [{ variables: {  }, declared: _$global }] })("var top = 1");
log(_$global.top);
{ const _$with1 = _$requireObject({ w: 3 }); (_$withHas(_$with1, "log") ? _$withReceiver(_$with1.log, _$with1, "log") : log)(_$directEval((_$withHas(_$with1, "eval") ? _$with1.eval : eval), { scopes: [{ object: _$with1 }, { variables: {  }, declared: _$global }] })("w")); }
const { f: f_$export } = _$global;
export { f_$export as f, f_$export as default };

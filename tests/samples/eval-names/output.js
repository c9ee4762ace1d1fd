import { boxThis as _$boxThis, scriptArguments as _$scriptArguments, withHas as _$withHas, requireObject as _$requireObject, directEval as _$directEval, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ plan: plan_$global(), nested: nested_$global() });
// Only the variables that known code names are described to it. A comment or a string names none.
function plan_$global() { return plan;
function plan(used, unused) {
  const _$declared1 = { __proto__: null }; var _$this = typeof this === "object" && this !== null ? this : _$boxThis(this); const _$scope1 = () => ({ renew: [() => renew, (_$v) => renew = _$v], used: [() => used, (_$v) => used = _$v], is: [() => is, (_$v) => is = _$v] });
  var renew = { target: 5 };
  function is() { var _$this = new.target ? this : _$boxThis(this); return _$this === ("globalThis" in _$declared1 ? _$declared1.globalThis : globalThis); }
  return _$directEval(("eval" in _$declared1 ? _$declared1.eval : eval), { scopes: [{ variables: _$scope1(), declared: _$declared1 }, { variables: {  }, declared: _$global }], self: () => _$this, newTarget: new.target })("/* unused */ [renew.target, 'unused', \\u0075sed, is(), new.target === undefined]");
}}
log(plan(1, 2));

function nested_$global() { return nested;
function nested(count) {
  const _$declared2 = { __proto__: null }; var _$this = typeof this === "object" && this !== null ? this : _$boxThis(this); var arguments_$ = _$scriptArguments(arguments, nested, [[() => count, (_$v) => count = _$v]]); const _$scope2 = () => ({ count: [() => count, (_$v) => count = _$v], arguments: [() => arguments_$, (_$v) => arguments_$ = _$v] });
  { const _$with1 = _$requireObject({ twice: function () { var _$this = this ?? _$boxThis(); return _$this.twice.length; } }); return _$directEval((_$withHas(_$with1, "eval") ? _$with1.eval : "eval" in _$declared2 ? _$declared2.eval : eval), { scopes: [{ object: _$with1 }, { variables: _$scope2(), declared: _$declared2 }, { variables: {  }, declared: _$global }], self: () => _$this, newTarget: new.target })("eval('var made = count'), twice = twice, [made, twice()]"); }
}}
log(nested(3));
const { plan: plan_$export, nested: nested_$export } = _$global;
const default_$export = { plan: plan_$export, nested: nested_$export };
export { plan_$export as plan, nested_$export as nested, default_$export as default };

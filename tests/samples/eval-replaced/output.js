import { boxThis as _$boxThis, directEval as _$directEval, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobals(["a"]);
// An eval that is not the real one.
(function (eval_$) {
  const _$declared1 = { __proto__: null }; var _$this = typeof this === "object" && this !== null ? this : _$boxThis(this);
  ("log" in _$declared1 ? _$declared1.log : log)(_$directEval(eval_$, { scopes: [{ variables: {  }, declared: _$declared1 }, { variables: {  }, declared: _$global }], self: () => _$this, newTarget: new.target })("a"));
})(function (code) {
  return code + "!";
});
a = 1;
(function (a) {
  log((0, eval)("a"));
})(2);
const { a: a_$export } = _$global;
export { a_$export as a, a_$export as default };

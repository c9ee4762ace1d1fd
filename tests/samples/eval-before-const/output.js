import { directEval as _$directEval, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ attempt: attempt_$global() });
// `eval` before a constant is ready.
attempt(() => {
  const _$declared1 = { __proto__: null }; const _$scope1 = () => ({ x: [() => x, void 0, true] });
  const x = _$directEval(("eval" in _$declared1 ? _$declared1.eval : eval), { scopes: [{ variables: _$scope1(), declared: _$declared1 }, { variables: {  }, declared: _$global }] })("x = 1");
});
attempt(() => {
  const _$declared2 = { __proto__: null }; const _$scope2 = () => ({ x: [() => x, void 0, true] });
  const x = 0;
  _$directEval(("eval" in _$declared2 ? _$declared2.eval : eval), { scopes: [{ variables: _$scope2(), declared: _$declared2 }, { variables: {  }, declared: _$global }] })("x = 1");
});

function attempt_$global() { return attempt;
function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}}
const { attempt: attempt_$export } = _$global;
export { attempt_$export as attempt, attempt_$export as default };

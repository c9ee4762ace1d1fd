import { directEval as _$directEval, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ attempt: attempt_$global() });
// Strict eval keeps its variables.
(function () {
  "use strict";
  _$directEval(eval, { scopes: [{ variables: {  }, declared: _$global }], strict: true, self: () => this, newTarget: new.target })("var a = 1");
  log(typeof a);
  attempt(() => _$directEval(eval, { scopes: [{ variables: {  }, declared: _$global }], strict: true, self: () => this, newTarget: new.target })("with ({});"));
})();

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

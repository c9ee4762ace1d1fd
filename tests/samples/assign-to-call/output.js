import { invalidTarget as _$invalidTarget, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ f: f_$global(), attempt: attempt_$global() });
// Assigning to a call throws when it runs.
function f_$global() { return f;
function f() {
  log("called");
}}
if (0) _$invalidTarget(f()).value = 1;
attempt(() => {
  _$invalidTarget(f()).value = 1;
});
attempt(() => {
  _$invalidTarget(f()).value++;
});

function attempt_$global() { return attempt;
function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}}
const { f: f_$export, attempt: attempt_$export } = _$global;
const default_$export = { f: f_$export, attempt: attempt_$export };
export { f_$export as f, attempt_$export as attempt, default_$export as default };

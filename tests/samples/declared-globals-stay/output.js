import { deleteLoosely as _$deleteLoosely, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ f: f_$global() });
_$declareGlobals(["v"]);
// Declared globals cannot be deleted.

function f_$global() { return f;
function f() {}
}
log(_$deleteLoosely(_$global, "v"), _$deleteLoosely(_$global, "f"), _$deleteLoosely(_$global, "nothing"), Object.getOwnPropertyDescriptor(_$global, "v"));
const { v: v_$export, f: f_$export } = _$global;
const default_$export = { v: v_$export, f: f_$export };
export { v_$export as v, f_$export as f, default_$export as default };

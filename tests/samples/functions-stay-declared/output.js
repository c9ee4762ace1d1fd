import { setLoosely as _$setLoosely, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ onClick, area: area_$global(), helper: helper_$global() });
_$declareGlobals(["shape"]);
// A global function stays as it is written, unless the program could notice that it hides the global.
function onClick() {
  return "never named";
}

function area_$global() { return area;
function area() {
  return "stored as a method";
}}

function helper_$global() { return helper;
function helper() {
  return "called";
}}

shape = {};
shape.area = area;
_$setLoosely(_$global, "helper", undefined);
log(_$global.onClick(), shape.area(), typeof helper);
const { onClick: onClick_$export, area: area_$export, helper: helper_$export, shape: shape_$export } = _$global;
const default_$export = { onClick: onClick_$export, area: area_$export, helper: helper_$export, shape: shape_$export };
export { onClick_$export as onClick, area_$export as area, helper_$export as helper, shape_$export as shape, default_$export as default };

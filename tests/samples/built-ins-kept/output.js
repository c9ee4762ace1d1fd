import { setLoosely as _$setLoosely, deleteLoosely as _$deleteLoosely, keepBuiltIn as _$keepBuiltIn, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$keepBuiltIn("Function", "prototype", "bind");
_$keepBuiltIn("Reflect");
_$declareGlobals(["Reflect", "point"]);
// A later module still finds the built-ins that this script replaces.
_$global.Reflect = { field: function (object, name) { return object[name]; } };
_$setLoosely(Function.prototype, "bind", function () { return "mine"; });
point = { x: 1, y: 2 };
_$deleteLoosely(point, "y");
log(_$global.Reflect.field(point, "x"), log.bind());
const { Reflect: Reflect_$export, point: point_$export } = _$global;
const default_$export = { Reflect: Reflect_$export, point: point_$export };
export { Reflect_$export as Reflect, point_$export as point, default_$export as default };

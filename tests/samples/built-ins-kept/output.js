import { assignGlobal as _$assignGlobal, ignoreRefusal as _$ignoreRefusal, deleteLoosely as _$deleteLoosely, keepBuiltIn as _$keepBuiltIn, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function Reflect_$assign(_$v) { try { _$global.Reflect = _$v; } catch (_$error) { _$assignGlobal(_$error, "Reflect", _$v); } return _$v; }
function point_$assign(_$v) { try { point = _$v; } catch (_$error) { _$assignGlobal(_$error, "point", _$v); } return _$v; }
function bind_$set(_$o, _$v) { try { _$o.bind = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "bind"); } return _$v; }
_$keepBuiltIn("Function", "prototype", "bind");
_$keepBuiltIn("Reflect");
_$declareGlobals(["Reflect", "point"]);
// A later module still finds the built-ins that this script replaces.
Reflect_$assign({ field: function (object, name) { return object[name]; } });
bind_$set(Function.prototype, function () { return "mine"; });
point_$assign({ x: 1, y: 2 });
_$deleteLoosely(point, "y");
log(_$global.Reflect.field(point, "x"), log.bind());
const Reflect_$export = _$global.Reflect;
const point_$export = _$global.point;
const default_$export = { Reflect: Reflect_$export, point: point_$export };
export { Reflect_$export as Reflect, point_$export as point, default_$export as default };

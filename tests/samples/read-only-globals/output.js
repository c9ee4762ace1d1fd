import { assignGlobal as _$assignGlobal, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function undefined_$assign(_$v) { try { undefined = _$v; } catch (_$error) { _$assignGlobal(_$error, "undefined", _$v); } return _$v; }
function NaN_$assign(_$v) { try { NaN = _$v; } catch (_$error) { _$assignGlobal(_$error, "NaN", _$v); } return _$v; }
function Infinity_$assign(_$v) { try { Infinity = _$v; } catch (_$error) { _$assignGlobal(_$error, "Infinity", _$v); } return _$v; }
var _$v, _$p;
_$declareGlobals(["Infinity"]);
// Read-only globals ignore writes.
undefined_$assign(1);
(NaN_$assign((_$v = NaN, ++_$v)));
Infinity_$assign(2);
log(undefined, NaN, Infinity);
const { Infinity: Infinity_$export, undefined: undefined_$export, NaN: NaN_$export } = _$global;
export { Infinity_$export as Infinity, undefined_$export as undefined, NaN_$export as NaN, Infinity_$export as default };

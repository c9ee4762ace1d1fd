import { assignGlobal as _$assignGlobal, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function kept_$assign(_$v) { try { kept = _$v; } catch (_$error) { _$assignGlobal(_$error, "kept", _$v); } return _$v; }
function f_$assign(_$v) { try { f = _$v; } catch (_$error) { _$assignGlobal(_$error, "f", _$v); } return _$v; }
function g_$assign(_$v) { try { g = _$v; } catch (_$error) { _$assignGlobal(_$error, "g", _$v); } return _$v; }
var _$self1, _$self2;
_$declareGlobals(["kept", "f", "g"]);
const f_$hoist = (_$v) => f_$assign(_$v);
const g_$hoist = (_$v) => g_$assign(_$v);
// A function in a block is its own callee after its name is assigned to.
{ _$self1 = f;
  function f() {
    return _$self1;
  } f_$hoist(f);
  kept_$assign(f);
  f = 1;
}
if (1)
  { function g() {
    g = 2;
    return _$self2;
  } _$self2 = g; g_$hoist(g); }
log(kept(), g());
const kept_$export = _$global.kept;
const f_$export = _$global.f;
const g_$export = _$global.g;
const default_$export = { kept: kept_$export, f: f_$export, g: g_$export };
export { kept_$export as kept, f_$export as f, g_$export as g, default_$export as default };

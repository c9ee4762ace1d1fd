import { declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
var _$self1, _$self2;
_$declareGlobals(["kept", "f", "g"]);
const f_$hoist = (_$v) => f = _$v;
const g_$hoist = (_$v) => g = _$v;
// A function in a block is its own callee after its name is assigned to.
{ _$self1 = f;
  function f() {
    return _$self1;
  } f_$hoist(f);
  kept = f;
  f = 1;
}
if (1)
  { function g() {
    g = 2;
    return _$self2;
  } _$self2 = g; g_$hoist(g); }
log(kept(), g());
const { kept: kept_$export, f: f_$export, g: g_$export } = _$global;
const default_$export = { kept: kept_$export, f: f_$export, g: g_$export };
export { kept_$export as kept, f_$export as f, g_$export as g, default_$export as default };

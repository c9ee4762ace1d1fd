import { named as _$named, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobals(["yield", "static"]);
const yield_$hoist = (_$v) => _$global.yield = _$v;
const static_$hoist = (_$v) => _$global.static = _$v;
// A renamed function in a block has its name from the start.
{ _$named(yield_$, "yield");
  log(yield_$.name);
  yield_$++;
  function yield_$() {} yield_$hoist(yield_$);
}
switch (1) {
  case (_$named(static_$, "static"), {}): case 0:
    function static_$() {} static_$hoist(static_$);
  case 1:
    log(static_$.name);
}
const { yield: yield_$export, static: static_$export } = _$global;
const default_$export = { yield: yield_$export, static: static_$export };
export { yield_$export as yield, static_$export as static, default_$export as default };

import { declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ implements: implements_$global });
_$declareGlobals(["yield", "await", "let", "static", "package", "interface"]);
// Reserved words as names.
_$global.yield = 1,
  _$global.await = 2,
  _$global.let = 3,
  _$global.static = 4,
  _$global.package = { interface: _$global.interface };
function implements_$global(private_$, eval_$) {
  return [private_$, eval_$];
}
await_$: for (;;) break await_$;
log({ yield: _$global.yield, await: _$global.await }, _$global.let, _$global.static, _$global.package, (0, _$global.implements)(5, 6), _$global.implements.name, _$global.yield);
const { yield: yield_$export, await: await_$export, let: let_$export, static: static_$export, package: package_$export, interface: interface_$export, implements: implements_$export } = _$global;
const default_$export = { yield: yield_$export, await: await_$export, let: let_$export, static: static_$export, package: package_$export, interface: interface_$export, implements: implements_$export };
export { yield_$export as yield, await_$export as await, let_$export as let, static_$export as static, package_$export as package, interface_$export as interface, implements_$export as implements, default_$export as default };

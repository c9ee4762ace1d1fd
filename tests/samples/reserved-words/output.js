import { assignGlobal as _$assignGlobal, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function yield_$assign(_$v) { try { _$global.yield = _$v; } catch (_$error) { _$assignGlobal(_$error, "yield", _$v); } return _$v; }
function await_$assign(_$v) { try { _$global.await = _$v; } catch (_$error) { _$assignGlobal(_$error, "await", _$v); } return _$v; }
function let_$assign(_$v) { try { _$global.let = _$v; } catch (_$error) { _$assignGlobal(_$error, "let", _$v); } return _$v; }
function static_$assign(_$v) { try { _$global.static = _$v; } catch (_$error) { _$assignGlobal(_$error, "static", _$v); } return _$v; }
function package_$assign(_$v) { try { _$global.package = _$v; } catch (_$error) { _$assignGlobal(_$error, "package", _$v); } return _$v; }
_$declareGlobalFunctions({ implements: implements_$global });
_$declareGlobals(["yield", "await", "let", "static", "package", "interface"]);
// Reserved words as names.
yield_$assign(1),
  await_$assign(2),
  let_$assign(3),
  static_$assign(4),
  package_$assign({ interface: _$global.interface });
function implements_$global(private_$, eval_$) {
  return [private_$, eval_$];
}
await_$: for (;;) break await_$;
log({ yield: _$global.yield, await: _$global.await }, _$global.let, _$global.static, _$global.package, (0, _$global.implements)(5, 6), _$global.implements.name, _$global.yield);
const yield_$export = _$global.yield;
const await_$export = _$global.await;
const let_$export = _$global.let;
const static_$export = _$global.static;
const package_$export = _$global.package;
const interface_$export = _$global.interface;
const implements_$export = _$global.implements;
const default_$export = { yield: yield_$export, await: await_$export, let: let_$export, static: static_$export, package: package_$export, interface: interface_$export, implements: implements_$export };
export { yield_$export as yield, await_$export as await, let_$export as let, static_$export as static, package_$export as package, interface_$export as interface, implements_$export as implements, default_$export as default };

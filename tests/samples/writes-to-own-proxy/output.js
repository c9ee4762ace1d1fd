import { assignGlobal as _$assignGlobal, setLoosely as _$setLoosely, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function frozen_$assign(_$v) { try { frozen = _$v; } catch (_$error) { _$assignGlobal(_$error, "frozen", _$v); } return _$v; }
_$declareGlobalFunctions({ write: write_$global() });
_$declareGlobals(["frozen"]);
// In a program that makes a proxy with a `set` trap, writes go through `Reflect.set`, which alone can tell these apart.
frozen_$assign(Object.freeze({ x: 1 }));

function write_$global() { return write;
function write(target) {
  try {
    _$setLoosely(target, "x", 2);
    log("ignored");
  } catch (error) {
    log(error);
  }
}}

write(new Proxy(frozen, {}));
write(new Proxy(frozen, { set: function () { log("trap"); } }));
write(new Proxy(frozen, { set: function (target, key, value) { "use strict"; target[key] = value; } }));
const { frozen: frozen_$export, write: write_$export } = _$global;
const default_$export = { frozen: frozen_$export, write: write_$export };
export { frozen_$export as frozen, write_$export as write, default_$export as default };

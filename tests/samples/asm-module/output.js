import { enterCall as _$enterCall, leaveCall as _$leaveCall, boxThis as _$boxThis, activation as _$activation, assignGlobal as _$assignGlobal, declareGlobalFunctions as _$declareGlobalFunctions, library as _$library } from "gtkds/runtime";
const _$global = globalThis;
function kept_$assign(_$v) { try { kept = _$v; } catch (_$error) { _$assignGlobal(_$error, "kept", _$v); } return _$v; }
_$declareGlobalFunctions({ Core: Core_$global(), Pretender: Pretender_$global() });
function Core_$global() { return Core;
function Core(stdlib, foreign, heap) {
  "use asm";
  var cells = new stdlib.Int32Array(heap);
  function keep(n) {
    n = n | 0;
    cells[1] = n + 0o10;
    return cells[1] | 0;
  }
  return { keep: keep };
}}
log(Core(_$global, {}, new ArrayBuffer(65536)).keep(7), (_$activation(Core)).caller);

// This one does not keep to asm.js, so it is an ordinary function.
function Pretender_$global() { return Pretender;
function Pretender() {
  _$enterCall(Pretender, arguments); try {
  "use asm";
  function keep(n) { _$enterCall(keep, arguments); try { var _$this = this ?? _$boxThis(); kept_$assign(n); return _$this.kept;  } finally { _$leaveCall(); } }
  return keep;
} finally { _$leaveCall(); } }}
log(Pretender()(3));
const { Core: Core_$export, Pretender: Pretender_$export, kept: kept_$export } = _$global;
const default_$export = /* @__PURE__ */ _$library({ Core: Core_$export, Pretender: Pretender_$export, kept: kept_$export });
export { Core_$export as Core, Pretender_$export as Pretender, kept_$export as kept, default_$export as default };

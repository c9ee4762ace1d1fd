import { boxThis as _$$boxThis, assignGlobal as _$$assignGlobal, declareGlobals as _$$declareGlobals, library as _$$library } from "gtkds/runtime";
const _$$global = globalThis;
function u_$$assign(_$$v) { try { u = _$$v; } catch (_$$error) { _$$assignGlobal(_$$error, "u", _$$v); } return _$$v; }
_$$declareGlobals(["_$v", "_$this", "_$global"]);
// Names like the generated ones.
_$v = 1,
  _$this = 2,
  _$global = 3;
(function (o) {
  var _$$this = new.target ? this : _$$boxThis(this);
  u_$$assign(_$$this);
  log(o.a, _$v, _$this, _$global);
})({});
const { _$v: _$v_$$export, _$this: _$this_$$export, _$global: _$global_$$export, u: u_$$export } = _$$global;
const default_$$export = /* @__PURE__ */ _$$library({ _$v: _$v_$$export, _$this: _$this_$$export, _$global: _$global_$$export, u: u_$$export });
export { _$v_$$export as _$v, _$this_$$export as _$this, _$global_$$export as _$global, u_$$export as u, default_$$export as default };

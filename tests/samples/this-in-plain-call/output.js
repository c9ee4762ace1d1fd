import { boxThis as _$boxThis } from "gtkds/runtime";
const _$global = globalThis;
// `this` at top level and in a plain call.
log(
  _$global,
  (function () {
    var _$this = new.target ? this : _$boxThis(this);
    return _$this;
  })(),
  (() => _$global)(),
  delete (0, _$global),
);
const default_$export = {};
export { default_$export as default };

import { boxThis as _$boxThis, assignGlobal as _$assignGlobal, withHas as _$withHas, reference as _$reference, setLoosely as _$setLoosely, withReceiver as _$withReceiver, deleteLoosely as _$deleteLoosely, requireObject as _$requireObject, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function x_$assign(_$v) { try { x = _$v; } catch (_$error) { _$assignGlobal(_$error, "x", _$v); } return _$v; }
_$declareGlobalFunctions({ attempt: attempt_$global() });
_$declareGlobals(["x", "o", "y", "read"]);
// `with`.
x_$assign(1),
  o = {
    x: 2,
    m: function () {
      var _$this = typeof this === "object" && this !== null ? this : _$boxThis(this);
      return _$this === o;
    },
  };
{ const _$with1 = _$requireObject(o); {
  _$reference(() => (_$withHas(_$with1, "x") ? _$with1.x : x), (_$v) => _$withHas(_$with1, "x") ? _$setLoosely(_$with1, "x", _$v) : x_$assign(_$v)).value++;
  _$reference(() => (_$withHas(_$with1, "y") ? _$with1.y : y), (_$v) => _$withHas(_$with1, "y") ? _$setLoosely(_$with1, "y", _$v) : y = _$v).value = (_$withHas(_$with1, "x") ? _$with1.x : x),
    _$reference(() => (_$withHas(_$with1, "x") ? _$with1.x : x), (_$v) => _$withHas(_$with1, "x") ? _$setLoosely(_$with1, "x", _$v) : x_$assign(_$v)).value = 7;
  (_$withHas(_$with1, "log") ? _$withReceiver(_$with1.log, _$with1, "log") : log)((_$withHas(_$with1, "m") ? _$withReceiver(_$with1.m, _$with1, "m") : m)(), (_$withHas(_$with1, "x") ? typeof _$with1.x : typeof x), (_$withHas(_$with1, "x") ? _$deleteLoosely(_$with1, "x") : _$deleteLoosely(_$global, "x")), (_$withHas(_$with1, "x") ? _$with1.x : x));
  _$reference(() => (_$withHas(_$with1, "read") ? _$with1.read : read), (_$v) => _$withHas(_$with1, "read") ? _$setLoosely(_$with1, "read", _$v) : read = _$v).value = { read: function () {
    return (_$withHas(_$with1, "x") ? _$with1.x : x);
  } }.read;
} }
_$setLoosely(o, "x", 9);
log(x, y, read());
{ const _$with2 = _$requireObject([]); (_$withHas(_$with2, "log") ? _$withReceiver(_$with2.log, _$with2, "log") : log)((_$withHas(_$with2, "keys") ? typeof _$with2.keys : typeof keys)); }
{ const _$with3 = _$requireObject("ab"); (_$withHas(_$with3, "log") ? _$withReceiver(_$with3.log, _$with3, "log") : log)((_$withHas(_$with3, "length") ? _$with3.length : length)); }
attempt(function () {
  { const _$with4 = _$requireObject(null);; }
});

function attempt_$global() { return attempt;
function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}}
const { x: x_$export, o: o_$export, y: y_$export, read: read_$export, attempt: attempt_$export } = _$global;
const default_$export = { x: x_$export, o: o_$export, y: y_$export, read: read_$export, attempt: attempt_$export };
export { x_$export as x, o_$export as o, y_$export as y, read_$export as read, attempt_$export as attempt, default_$export as default };

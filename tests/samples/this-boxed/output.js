import { boxThis as _$boxThis, setLoosely as _$setLoosely, ignoreRefusal as _$ignoreRefusal } from "gtkds/runtime";
// A primitive this is boxed, once.
_$setLoosely(String.prototype, "own", function () {
  var _$this = typeof this === "object" && this !== null ? this : _$boxThis(this);
  try { _$this.n = 1; } catch (_$error) { _$ignoreRefusal(_$error, _$this, "n"); }
  return [typeof _$this, _$this === _$this, _$this.n];
});
log(
  "a".own(),
  function () {
    var _$this = new.target ? this : _$boxThis(this);
    return _$this;
  }.call(5),
  function (a = (_$boxThis(this))) {
    var _$this = new.target ? this : _$boxThis(this);
    return a;
  }.call(null),
);
const default_$export = {};
export { default_$export as default };

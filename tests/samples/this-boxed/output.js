import { boxThis as _$boxThis, ignoreRefusal as _$ignoreRefusal } from "gtkds/runtime";
function own_$set(_$o, _$v) { try { _$o.own = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "own"); } return _$v; }
// A primitive this is boxed, once.
own_$set(String.prototype, function () { var _$this = typeof this === "object" && this !== null ? this : _$boxThis(this);
  { const _$target = _$this, _$value = 1; try { _$target.n = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "n"); } }
  return [typeof _$this, _$this === _$this, _$this.n];
});
log(
  "a".own(),
  function () { var _$this = new.target ? this : _$boxThis(this);
    return _$this;
  }.call(5),
  function (a = (_$boxThis(this))) { var _$this = new.target ? this : _$boxThis(this);
    return a;
  }.call(null),
);
const default_$export = {};
export { default_$export as default };

import { uncallable as _$uncallable, afterRefusal as _$afterRefusal, deleteLoosely as _$deleteLoosely } from "gtkds/runtime";
const _$global = globalThis;
function _$try1(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$try1 = _$afterRefusal(_$error, _$o, _$k, _$try1); } return _$v; }
function length_$try(_$o, _$v) { try { _$o.length = _$v; } catch (_$error) { length_$try = _$afterRefusal(_$error, _$o, "length", length_$try); } return _$v; }
function area_$try(_$o, _$v) { try { _$o.area = _$v; } catch (_$error) { area_$try = _$afterRefusal(_$error, _$o, "area", area_$try); } return _$v; }
function id_$try(_$o, _$v) { try { _$o.id = _$v; } catch (_$error) { id_$try = _$afterRefusal(_$error, _$o, "id", id_$try); } return _$v; }
function red_$try(_$o, _$v) { try { _$o.red = _$v; } catch (_$error) { red_$try = _$afterRefusal(_$error, _$o, "red", red_$try); } return _$v; }
function name_$try(_$o, _$v) { try { _$o.name = _$v; } catch (_$error) { name_$try = _$afterRefusal(_$error, _$o, "name", name_$try); } return _$v; }
function PI_$try(_$o, _$v) { try { _$o.PI = _$v; } catch (_$error) { PI_$try = _$afterRefusal(_$error, _$o, "PI", PI_$try); } return _$v; }
// Where `exact` is not set, a write is guarded only if the program shows a reason that it may be refused.
var COLOURS = Object.freeze({ red: 1 });
var box = { get area() { return 4; }, side: 2 };
Object.defineProperty(box, "id", { value: 7 });

function change(text, shape) {
  var _$v;
  var copy = text + "";
  _$try1(copy, 0, "X");
  length_$try(text, text.length - (1));
  area_$try(shape, 0);
  (id_$try(shape, (_$v = shape.id, ++_$v)));
  shape.side = 3;
  red_$try(COLOURS, 2);
  name_$try(change, "other");
  PI_$try(Math, 3);
  return [copy, text, _$deleteLoosely(shape, "id")];
}

// The same writes are refused many times over.
for (var i = 0; i < 20; i++) change("abc", box);
("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))(change("abc", box), box.area, box.id, box.side, COLOURS.red, change.name, Math.PI);
export { COLOURS, box, change, i };

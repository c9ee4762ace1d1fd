import { named as _$named, member as _$member, apply as _$apply, copyPrototype as _$copyPrototype, uncallable as _$uncallable } from "gtkds/runtime";
const _$global = globalThis;
var Cube;
// A member's name binds nothing, so a function has its name in the output only where that hides nothing.
var geo = {}, Box = "outer";
function area() { return "outer"; }

{
    geo.Box = _$named(Box_$new, "Box");
    function Box_$new() { this.seen = Box; }
    Box_$new.prototype.area = _$named(function () { return area(); }, "area");
    Box_$new.prototype.delete = (_$named(_$named(function _$self1() { return _$self1; }, "delete"), "delete"));
    _$member(Box_$new.prototype, { get size() { return 1; } });
    _$member(Box_$new.prototype, { sides: 4 }, true);
    Box_$new.prototype.make = { make: function () {} }.make;
    _$member(Box_$new, { name: "Renamed" });
}

{ function Cube_$new() { _$apply(Cube_$base, this, arguments); } Cube = _$named(Cube_$new, "Cube"); const Cube_$base = geo.Box; _$copyPrototype(Cube_$new, Cube_$base); _$member(Cube.prototype, { size: 3 }), _$member(Cube.prototype, { sides: 6 }); }

var box = new Cube();
("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))(box.seen, box.area(), box.area, box.delete(), box.make, box.size, box.sides, geo.Box, Cube);
export { geo, Box, area, Cube, box };

import { followPath as _$followPath, inherit as _$inherit, superCaller as _$superCaller, named as _$named, uncallable as _$uncallable, placeTable as _$placeTable } from "gtkds/runtime";
const _$global = globalThis;
const _$places = _$placeTable(["main.ds"], "0	3	11	space	namespace\n0	3	32	Base	base");
var Failure;
// The compiler cannot see these bases, so they are checked, and their accessors must not take the members' assignments.
function derive(space, Base) {
    {
        let Derived_$base;
        _$followPath(_$places, 0, space).Derived = Derived = _$inherit(Derived, Derived_$base = _$followPath(_$places, 1, Base), { own: ["size", "show"], callsSuper: true });
        const Derived_$super = _$superCaller(Derived_$base);
        Derived.prototype.size = 2;
        function Derived() { var _$this = this; (_$this = Derived_$super(_$this, [])); _$this.own = 1; }
        Derived.prototype.show = function show() { return "own"; };
    }
    return space.Derived;
}

function Old() {}
Old.prototype = { set size(value) { ("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))("setter"); }, get show() {} };

for (var Base of [Old, Map]) {
    var made = new (derive({}, Base))();
    ("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))(made.size, made.show(), made.own, made instanceof Base);
}

{ function Failure_$new() { Failure_$super(this, arguments); } let Failure_$base; Failure = Failure_$new = _$inherit(_$named(Failure_$new, "Failure"), Failure_$base = Error, { own: ["status"], callsSuper: true }); const Failure_$super = _$superCaller(Failure_$base); Failure.prototype.status = 404; }
("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))(new Failure("gone").message, new Failure().status, Failure);
export { derive, Old, Base, made, Failure };

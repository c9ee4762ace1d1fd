import { boxThis as _$boxThis, scriptArguments as _$scriptArguments, quietly as _$quietly, withReceiver as _$withReceiver, createClass as _$createClass, followPath as _$followPath, member as _$member, deriveClass as _$deriveClass, superCaller as _$superCaller, requireInherited as _$requireInherited, withHas as _$withHas, reference as _$reference, setLoosely as _$setLoosely, assignGlobal as _$assignGlobal, call as _$call, ignoreRefusal as _$ignoreRefusal, looseReference as _$looseReference, deleteLoosely as _$deleteLoosely, requireObject as _$requireObject, directEval as _$directEval, println as _$println, placeTable as _$placeTable, warner as _$warner } from "gtkds/runtime";
const _$global = globalThis;
const _$places = _$placeTable(["program.ds"], "0	2	7	shop	namespace\n0	9	7	shop	namespace\n0	9	24	shop	base\n0	9	29	shop.List	base\n0	11	23	add		shop.List\n0	13	20	shop	base\n0	13	25	shop.Cart	base\n0	14	22	Error	base\n0	33	23	shop	namespace\n0	33	40	shop	base\n0	33	45	shop.Lsit	base\n0	7	42	item	vr\n0	10	50	owner	vr\n0	11	52	item	vr\n0	17	19	action	vr\n0	17	56	error	vr\n0	20	5	frozen	vr\n0	21	6	frozen	vr\n0	23	11	frozen	vr\n0	24	13	frozen	vr\n0	24	30	frozen	vr\n0	24	84	made	vr\n0	28	9	cart	vr\n0	31	15	nobody	uc\n0	32	35	unknown	ut\n0	32	46	unset	vr\n0	1	32	Object.freeze	pc\n0	6	40	this.items	pr\n0	7	31	this.items	pr\n0	7	37	this.items.push	pc\n0	17	62	error.name	pr\n0	17	80	error.message	pr\n0	24	20	frozen.a	pr\n0	24	60	Array.from	pc\n0	24	76	Array.from(arguments).length	pr\n0	27	29	new Empty(\"Ada\").add	pc\n0	28	14	cart.first	pr\n0	28	26	cart.size	pr\n0	28	37	cart.limit	pr\n0	28	49	cart.ownr	pr\n0	28	75	new Failure(\"gone\").message	pr\n0	30	20	cart.ad	pc");
const _$warn = _$warner(_$places, "on");
function made_$assign(_$v) { try { made = _$v; } catch (_$error) { _$assignGlobal(_$error, "made", _$v); } return _$v; }
var Empty, Failure, _$v, _$o;
var println = _$println;
var shop = {}, frozen = (_$v = Object.freeze, _$call(typeof _$v === "function" ? _$v : _$warn(26, Object, _$v), Object, { a: 1 }));
{ const List_$class = _$followPath(_$places, 0, shop).List = _$createClass("List", List_$new);
    _$member(List_$class.prototype, { size: false });
    _$member(List_$class.prototype, { limit: 3 }, true);
    function List_$new() { var _$this = new.target ? this : _$boxThis(this); { const _$target = _$this, _$value = []; try { _$target.items = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "items"); } } }
    _$member(List_$class.prototype, { get first() { var _$v; var _$this = this ?? _$boxThis(); return ((_$v = _$this.items) === void 0 && _$warn(27, _$this), _$v)[0]; } });
    _$member(List_$class.prototype, { add: function (item) { var _$v, _$o; var _$this = typeof this === "object" && this !== null ? this : _$boxThis(this); (_$v = (_$o = ((_$v = _$this.items) === void 0 && _$warn(28, _$this), _$v)).push, _$call(typeof _$v === "function" ? _$v : _$warn(29, _$o, _$v), _$o, (item === void 0 && _$warn(11), item))); return _$this; } });
}
{ let Cart_$base; const Cart_$class = _$followPath(_$places, 1, shop).Cart = _$deriveClass("Cart", Cart_$new, true, false, Cart_$base = _$followPath(_$places, 2, shop, "List")); const Cart_$super = _$superCaller(Cart_$base);
    function Cart_$new(owner) { var _$this = new.target ? this : _$boxThis(this); (_$this = Cart_$super(_$this, [])); { const _$target = _$this, _$value = (owner === void 0 && _$warn(12), owner); try { _$target.owner = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "owner"); } } }
    _$requireInherited(_$places, 4, Cart_$base.prototype), _$member(Cart_$class.prototype, { add: function (item) { return _$withReceiver(Cart_$base.prototype.add, this, "super.add")((item === void 0 && _$warn(13), item) + "!"); } });
}
{ const Empty_$class = Empty = _$deriveClass("Empty", null, false, false, _$followPath(_$places, 5, shop, "Cart"));}
{ const Failure_$class = Failure = _$deriveClass("Failure", null, false, false, _$followPath(_$places, 7, Error));}

function attempt(action) { var _$v;
    try { println((action === void 0 && _$warn(14), action())); } catch (error) { println(((_$v = (error === void 0 && _$warn(15), error).name) === void 0 && _$warn(30, error), _$v), ": ", ((_$v = error.message) === void 0 && _$warn(31, error), _$v)); }
}
function change(a) { var _$v, _$o; const _$declared1 = { __proto__: null }; var _$this = new.target ? this : _$boxThis(this); var arguments_$ = _$scriptArguments(arguments, change, [[() => a, (_$v) => a = _$v]]); const _$scope1 = () => ({ a: [() => a, (_$v) => a = _$v] });
    { const _$target = ((_$v = ("frozen" in _$declared1 ? _$declared1.frozen : frozen)) === void 0 && _$warn(16), _$v), _$value = 2; try { _$target.a = _$value; } catch (_$error) { _$ignoreRefusal(_$error, _$target, "a"); } }
    [_$looseReference(((_$v = ("frozen" in _$declared1 ? _$declared1.frozen : frozen)) === void 0 && _$warn(17), _$v), "a").value] = [3];
    a = 5;
    { const _$with1 = _$requireObject(((_$v = ("frozen" in _$declared1 ? _$declared1.frozen : frozen)) === void 0 && _$warn(18), _$v)); _$reference(() => (_$withHas(_$with1, "made") ? _$with1.made : "made" in _$declared1 ? _$declared1.made : "made" in _$global || typeof made !== "undefined" ? made : void 0), (_$v) => _$withHas(_$with1, "made") ? _$setLoosely(_$with1, "made", _$v) : "made" in _$declared1 ? _$setLoosely(_$declared1, "made", _$v) : made_$assign(_$v)).value = _$directEval((_$withHas(_$with1, "eval") ? _$with1.eval : "eval" in _$declared1 ? _$declared1.eval : eval), { scopes: [{ object: _$with1 }, { variables: _$scope1(), declared: _$declared1 }, { variables: {  }, declared: _$global }], self: () => _$this, newTarget: new.target })("a"); }
    return [((_$v = (_$o = ((_$v = ("frozen" in _$declared1 ? _$declared1.frozen : frozen)) === void 0 && _$warn(19), _$v)).a) === void 0 && _$warn(32, _$o), _$v), _$deleteLoosely(((_$v = ("frozen" in _$declared1 ? _$declared1.frozen : frozen)) === void 0 && _$warn(20), _$v), "a"), arguments_$[0], ((_$v = (_$o = (_$v = (_$o = ("Array" in _$declared1 ? _$declared1.Array : Array)).from, _$call(typeof _$v === "function" ? _$v : _$warn(33, _$o, _$v), _$o, arguments_$))).length) === void 0 && _$warn(34, _$o), _$v), ((_$v = ("made" in _$declared1 ? _$declared1.made : "made" in _$global || typeof made !== "undefined" ? made : void 0)) === void 0 && _$warn(21), _$v), _$this === ("globalThis" in _$declared1 ? _$declared1.globalThis : globalThis)];
}

var cart = (_$v = (_$o = new Empty("Ada")).add, _$call(typeof _$v === "function" ? _$v : _$warn(35, _$o, _$v), _$o, "tea"));
println(((_$v = (cart === void 0 && _$warn(22), cart).first) === void 0 && _$warn(36, cart), _$v), ((_$v = cart.size) === void 0 && _$warn(37, cart), _$v), ((_$v = cart.limit) === void 0 && _$warn(38, cart), _$v), ((_$v = cart.ownr) === void 0 && _$warn(39, cart), _$v), ((_$v = (_$o = new Failure("gone")).message) === void 0 && _$warn(40, _$o), _$v), _$quietly(() => typeof cart.none));
println(change(1));
attempt(() => { var _$v; return (_$v = cart.ad, _$call(typeof _$v === "function" ? _$v : _$warn(41, cart, _$v), cart)); });
attempt(() => { var _$v; return (typeof (_$v = ("nobody" in _$global || typeof nobody !== "undefined" ? nobody : void 0)) === "function" ? _$v : _$warn(23, null, _$v))(); });
attempt(() => { var _$v; var unset; return ((_$v = ("unknown" in _$global || typeof unknown !== "undefined" ? unknown : void 0)) === void 0 && _$warn(24), _$v) || (unset === void 0 && _$warn(25), unset); });
attempt(() => { { const Late_$class = _$followPath(_$places, 8, shop).Late = _$deriveClass("Late", null, false, false, _$followPath(_$places, 9, shop, "Lsit"));} });
export { shop, frozen, Empty, Failure, attempt, change, cart };

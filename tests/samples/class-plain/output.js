import { call as _$call, copyPrototype as _$copyPrototype, uncallable as _$uncallable } from "gtkds/runtime";
const _$global = globalThis;
// The class of docs/language.md.
var shop = {};

{
    shop.List = List;
    List.prototype.size = 0;
    function List() { this.items = []; }
    List.prototype.add = function add(item) { this.items.push(item); return this; };
}

{
    shop.Cart = Cart;
    const Cart_$base = shop.List;
    _$copyPrototype(Cart, Cart_$base);
    Cart.prototype.paid = false;
    function Cart(owner) {
        _$call(Cart_$base, this);
        this.owner = owner;
    }
    Cart.prototype.add = function add(item) { return _$call(Cart_$base.prototype.add, this, item.name); };
    Cart.empty = function empty() { return new shop.Cart("nobody"); };
}



var cart = new shop.Cart("Ada").add({ name: "Tea" });
("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))(cart, cart.paid, Object.keys(shop.Cart.prototype), shop.Cart, shop.Cart.empty, cart.add);
export { shop, cart };

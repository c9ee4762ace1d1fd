import { call as _$call, warnings as _$warnings } from "gtkds/runtime";
const _$global = globalThis;
var _$warn = _$warnings("on", ["main.ds", "6+13*log	1+3*log	1 line	0 .price	2 line.prise	1+10 line.note	1+10 note	4+9 action	22*log	1 error	0 .message	3+10 order.lines	1+15 order.customer	0 .address	0 .town	1+15 order.custmer	0 .address	0 .town	1+15 order.lines	0(.psuh	1!ordr\vorder	2+-2 order.lines	-25 String(\"\u00e9\\t\", order.lines).lenght"]);
var _$o;
// Each lookup that can give `undefined` has a check. One that the code before it shows to be safe has none.
var order = { lines: [{ price: 2 }], customer: null };

function describe(line, note, count) {
  var _$v;
  if (!count) count = 1;
  if (note) (typeof (_$v = ("log" in _$global || typeof log !== "undefined" ? log : void 0)) === "function" ? _$v : _$warn(0, null, _$v))(note, count);
  (typeof (_$v = ("log" in _$global || typeof log !== "undefined" ? log : void 0)) === "function" ? _$v : _$warn(1, null, _$v))((_$v = (line === void 0 ? _$warn(2) : line).price) === void 0 ? _$warn(3, line) : _$v, (_$v = line.prise) === void 0 ? _$warn(4, line) : _$v, Math.floor(count));
  note = (_$v = line.note) === void 0 ? _$warn(5, line) : _$v;
  return note === void 0 ? _$warn(6) : note;
}

function attempt(action) {
  var _$v;
  try { (action === void 0 && _$warn(7), action()); } catch (error) { (typeof (_$v = ("log" in _$global || typeof log !== "undefined" ? log : void 0)) === "function" ? _$v : _$warn(8, null, _$v))((_$v = (error === void 0 ? _$warn(9) : error).message) === void 0 ? _$warn(10, error) : _$v); }
}

describe(((_$o = order.lines) ?? _$warn(11, order, _$o))[0]);
attempt(() => { var _$o, _$q, _$v; return (_$v = ((_$q = ((_$o = order.customer) ?? _$warn(12, order, _$o)).address) ?? _$warn(13, _$o, _$q)).town) === void 0 ? _$warn(14, _$q) : _$v; });
attempt(() => { var _$o, _$q, _$v; return (_$v = ((_$q = ((_$o = order.custmer) ?? _$warn(15, order, _$o)).address) ?? _$warn(16, _$o, _$q)).town) === void 0 ? _$warn(17, _$q) : _$v; });
attempt(() => { var _$v, _$o; return (_$v = ((_$o = order.lines) ?? _$warn(18, order, _$o)).psuh, _$call(typeof _$v === "function" ? _$v : _$warn(19, _$o, _$v), _$o, (_$v = ("ordr" in _$global || typeof ordr !== "undefined" ? ordr : void 0)) === void 0 ? _$warn(20) : _$v)); });
attempt(() => { var _$v, _$o; return (_$v = (_$o = String("é\t", (_$v = order
  .lines) === void 0 ? _$warn(21, order) : _$v)).lenght) === void 0 ? _$warn(22, _$o) : _$v; });
export { order, describe, attempt };

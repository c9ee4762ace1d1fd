import { uncallable as _$uncallable, named as _$named, showSource as _$showSource, hostPath as _$hostPath, provideToSource as _$provideToSource } from "gtkds/runtime";
const _$global = globalThis;
const _$source3 = "function () { counted = 010; }";
const _$source2 = "function (a) { return a; }";
const _$source1 = "function () { return \"mine\"; }";
var Path = _$hostPath();
_$provideToSource();
var hole = [1, , -0, ,], own = { toSource: (_$showSource((_$named(function () { return "mine"; }, "toSource")), _$source1)) };
("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))([hole, "a\n\"", null, undefined, NaN, 2n, /x/g, new Date(5), new String("s"), own].toSource());
("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))({ k: [true], "two words": {}, 1: (_$showSource((_$named(function (a) { return a; }, "1")), _$source2)), ["__proto__"]: 0 }.toSource());
("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))("s".toSource(), (1).toSource(), Path.getBaseName("/a/b.c/"), Path.getBaseName("a"), Path.getBaseName("/"));
for (var key in { only: 1 }) ("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))(key);
hole.push(hole);
try { hole.toSource(); } catch (error) { ("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))(error, [own, own].toSource()); }
var held = { list: [(_$showSource(function () { _$global.counted = 0o10; }, _$source3))] };
("log" in _$global || typeof log !== "undefined" ? log : _$uncallable("log"))(held.toSource());
export { hole, own, key, held };

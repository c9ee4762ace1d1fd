import { boxThis as _$boxThis, scriptArguments as _$scriptArguments, named as _$named, withHas as _$withHas, withReceiver as _$withReceiver, setLoosely as _$setLoosely, requireObject as _$requireObject, keepBuiltIn as _$keepBuiltIn, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$keepBuiltIn("Function", "prototype", "call");
_$declareGlobals(["keep"]);
// Built-ins that the script has replaced.
keep = Object;
_$setLoosely(Array.prototype, "push", _$setLoosely(Array.prototype, Symbol.iterator, _$setLoosely(Function.prototype, "call", null)));
((_$named(function _$self1(undefined, Object, globalThis) {
  var _$this = new.target ? this : _$boxThis(this); var arguments_$ = _$scriptArguments(arguments, _$self1, [[() => undefined, (_$v) => undefined = _$v], [() => Object, (_$v) => Object = _$v], [() => globalThis, (_$v) => globalThis = _$v]]);
  { const _$with1 = _$requireObject({ a: 1 }); (_$withHas(_$with1, "log") ? _$withReceiver(_$with1.log, _$with1, "log") : log)((_$withHas(_$with1, "a") ? _$with1.a : a), (_$withHas(_$with1, "arguments") ? _$with1.arguments : arguments_$).callee.length, _$this, {}.none); }
}, "")))(1, 2, 3);
const { keep: keep_$export } = _$global;
export { keep_$export as keep, keep_$export as default };

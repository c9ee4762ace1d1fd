import { boxThis as _$boxThis, scriptArguments as _$scriptArguments, named as _$named, assignGlobal as _$assignGlobal, withHas as _$withHas, withReceiver as _$withReceiver, ignoreRefusal as _$ignoreRefusal, requireObject as _$requireObject, keepBuiltIn as _$keepBuiltIn, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function keep_$assign(_$v) { try { keep = _$v; } catch (_$error) { _$assignGlobal(_$error, "keep", _$v); } return _$v; }
function push_$set(_$o, _$v) { try { _$o.push = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "push"); } return _$v; }
function _$set1(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
function call_$set(_$o, _$v) { try { _$o.call = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "call"); } return _$v; }
_$keepBuiltIn("Function", "prototype", "call");
_$declareGlobals(["keep"]);
// Built-ins that the script has replaced.
keep_$assign(Object);
push_$set(Array.prototype, _$set1(Array.prototype, Symbol.iterator, call_$set(Function.prototype, null)));
((_$named(function _$self1(undefined, Object, globalThis) { var _$this = new.target ? this : _$boxThis(this); var arguments_$ = _$scriptArguments(arguments, _$self1, [[() => undefined, (_$v) => undefined = _$v], [() => Object, (_$v) => Object = _$v], [() => globalThis, (_$v) => globalThis = _$v]]);
  { const _$with1 = _$requireObject({ a: 1 }); (_$withHas(_$with1, "log") ? _$withReceiver(_$with1.log, _$with1, "log") : log)((_$withHas(_$with1, "a") ? _$with1.a : a), (_$withHas(_$with1, "arguments") ? _$with1.arguments : arguments_$).callee.length, _$this, {}.none); }
}, "")))(1, 2, 3);
const keep_$export = _$global.keep;
export { keep_$export as keep, keep_$export as default };

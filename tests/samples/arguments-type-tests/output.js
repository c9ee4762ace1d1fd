import { named as _$named, scriptArguments as _$scriptArguments, ignoreOwnRefusal as _$ignoreOwnRefusal, deleteLoosely as _$deleteLoosely, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ tagOf: tagOf_$global(), describe: describe_$global() });
function tagOf_$global() { return tagOf;
function tagOf(value) {
  return Object.prototype.toString.call(value);
}}
function describe_$global() { return describe;
function describe(all) {
  var _$key;
  log(tagOf(all), Symbol.toStringTag in all, Object.getOwnPropertySymbols(all).length, Object.getOwnPropertyNames(all));
  log(Array.isArray(all), Object.getPrototypeOf(all) === Object.prototype, all.propertyIsEnumerable("callee"));
  try { all[_$key = Symbol.toStringTag] = undefined; } catch (_$error) { _$ignoreOwnRefusal(_$error, all, _$key); }
  log(tagOf(all));
  try { all[_$key = Symbol.toStringTag] = "Mine"; } catch (_$error) { _$ignoreOwnRefusal(_$error, all, _$key); }
  log(tagOf(all), _$deleteLoosely(all, Symbol.toStringTag), tagOf(Object.freeze(all)));
}}
((_$named(function _$self1() { var arguments_$ = _$scriptArguments(arguments, _$self1); describe(arguments_$); }, "")))();
((_$named(function _$self2() { var arguments_$ = _$scriptArguments(arguments, _$self2); describe(arguments_$); }, "")))(1, 2);
((_$named(function _$self3(a) { var arguments_$ = _$scriptArguments(arguments, _$self3, [[() => a, (_$v) => a = _$v]]); describe(arguments_$); }, "")))(1, 2);

// These only read the entries, so they get the module's own object.
(function (a) { a = 3; log(Array.from((arguments.length > 0 && (arguments[0] = a), arguments)), JSON.stringify((arguments.length > 0 && (arguments[0] = a), arguments))); })(1, 2);
const { tagOf: tagOf_$export, describe: describe_$export } = _$global;
const default_$export = { tagOf: tagOf_$export, describe: describe_$export };
export { tagOf_$export as tagOf, describe_$export as describe, default_$export as default };

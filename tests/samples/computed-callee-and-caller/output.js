import { enterCall as _$enterCall, leaveCall as _$leaveCall, boxThis as _$boxThis, scriptArguments as _$scriptArguments, ownFunction as _$ownFunction, propertyKey as _$propertyKey, namedByKey as _$namedByKey, named as _$named, activation as _$activation, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
var _$key2;
_$declareGlobalFunctions({ literal: literal_$global(), byVariable: byVariable_$global(), property: property_$global(), byParameter: byParameter_$global(), byChoice: byChoice_$global(), outer: outer_$global(), counter: counter_$global() });
_$declareGlobals(["key", "name", "made", "KEYS", "byTable"]);
function literal_$global() { return literal;
function literal() { _$enterCall(literal, arguments); try { return (_$activation(literal))["caller"][`name`] + (_$activation(_$global.literal))["argu" + "ments"].length;  } finally { _$leaveCall(); } }
}
function byVariable_$global() { return byVariable;
function byVariable() {
  _$enterCall(byVariable, arguments); try { var arguments_$ = _$scriptArguments(arguments, byVariable);
  var own = "callee", outer = "caller", i = 0;
  return [(_$activation(arguments_$[own]))[outer].name, arguments_$[i]];
} finally { _$leaveCall(); } }}
function property_$global() { return property;
function property(target, key) { _$enterCall(property, arguments); try { return (_$activation(target))[key];  } finally { _$leaveCall(); } }
}
function byParameter_$global() { return byParameter;
function byParameter(key) { _$enterCall(byParameter, arguments); try { var arguments_$ = _$scriptArguments(arguments, byParameter, [[() => key, (_$v) => key = _$v]]); return [arguments_$[key].name, property(_$global.byParameter, "caller").name, property(_$global.byParameter, "length")];  } finally { _$leaveCall(); } }
}
function byChoice_$global() { return byChoice;
function byChoice(isOuter) { _$enterCall(byChoice, arguments); try { return (_$activation(_$global.byChoice))[isOuter ? "caller" : "name"];  } finally { _$leaveCall(); } }
}
function outer_$global() { return outer;
function outer() { _$enterCall(outer, arguments); try { log(literal(1), byVariable(5), byParameter("callee"), byChoice(true), byChoice(false));  } finally { _$leaveCall(); } }
}
outer();

// A method that is found by a key keeps its receiver.
function counter_$global() { return counter;
function counter() { _$enterCall(counter, arguments); try { } finally { _$leaveCall(); } }
}
counter.next = (_$named(function _$self4() { _$enterCall(_$self4, arguments); try { var _$this = typeof this === "object" && this !== null ? this : _$boxThis(this); return _$this === counter;  } finally { _$leaveCall(); } }, ""));
key = "next";
log(counter[key]());

// A function under a computed key is its own callee, and is named after the key.
for (name of ["first", "second"]) {
  made = (((_$literal1, _$self1, _$key1) => (_$literal1 = { [_$key1 = _$propertyKey(name)]() { _$enterCall(_$self1, arguments); try { return _$self1;  } finally { _$leaveCall(); } }, [_$key2 = _$propertyKey(name + "!")]: (_$namedByKey(function _$self2() { _$enterCall(_$self2, arguments); try { return _$self2;  } finally { _$leaveCall(); } }, _$key2)) }, _$self1 = _$ownFunction(_$literal1, _$key1, "value"), _$literal1))());
  log(made[name]() === made[name], made[name + "!"]());
}

KEYS = { up: "caller", given: "arguments" };
byTable = (_$named(function _$self3() { _$enterCall(_$self3, arguments); try { var arguments_$ = _$scriptArguments(arguments, _$self3); return [(_$activation(arguments_$.callee))[KEYS.up].name, (_$activation(byTable))[KEYS.given][0], arguments_$["CALLEE".toLowerCase()].name];  } finally { _$leaveCall(); } }, "byTable"));
(function around() { _$enterCall(around, arguments); try { log(byTable(6));  } finally { _$leaveCall(); } })();
const { literal: literal_$export, byVariable: byVariable_$export, property: property_$export, byParameter: byParameter_$export, byChoice: byChoice_$export, outer: outer_$export, counter: counter_$export, key: key_$export, name: name_$export, made: made_$export, KEYS: KEYS_$export, byTable: byTable_$export } = _$global;
const default_$export = { literal: literal_$export, byVariable: byVariable_$export, property: property_$export, byParameter: byParameter_$export, byChoice: byChoice_$export, outer: outer_$export, counter: counter_$export, key: key_$export, name: name_$export, made: made_$export, KEYS: KEYS_$export, byTable: byTable_$export };
export { literal_$export as literal, byVariable_$export as byVariable, property_$export as property, byParameter_$export as byParameter, byChoice_$export as byChoice, outer_$export as outer, counter_$export as counter, key_$export as key, name_$export as name, made_$export as made, KEYS_$export as KEYS, byTable_$export as byTable, default_$export as default };

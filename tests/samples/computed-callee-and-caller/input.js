function literal() { return arguments["callee"]["caller"][`name`] + literal["argu" + "ments"].length; }
function byVariable() {
  var own = "callee", outer = "caller", i = 0;
  return [arguments[own][outer].name, arguments[i]];
}
function property(target, key) { return target[key]; }
function byParameter(key) { return [arguments[key].name, property(byParameter, "caller").name, property(byParameter, "length")]; }
function byChoice(isOuter) { return byChoice[isOuter ? "caller" : "name"]; }
function outer() { log(literal(1), byVariable(5), byParameter("callee"), byChoice(true), byChoice(false)); }
outer();

// A method that is found by a key keeps its receiver.
function counter() {}
counter.next = function () { return this === counter; };
var key = "next";
log(counter[key]());

// A function under a computed key is its own callee, and is named after the key.
for (var name of ["first", "second"]) {
  var made = { [name]() { return arguments.callee; }, [name + "!"]: function () { return arguments.callee; } };
  log(made[name]() === made[name], made[name + "!"]());
}

var KEYS = { up: "caller", given: "arguments" };
var byTable = function () { return [arguments.callee[KEYS.up].name, byTable[KEYS.given][0], arguments["CALLEE".toLowerCase()].name]; };
(function around() { log(byTable(6)); })();

// Only the variables that known code names are described to it. A comment or a string names none.
function plan(used, unused) {
  var renew = { target: 5 };
  function is() { return this === globalThis; }
  return eval("/* unused */ [renew.target, 'unused', \\u0075sed, is(), new.target === undefined]");
}
log(plan(1, 2));

function nested(count) {
  with ({ twice: function () { return this.twice.length; } }) return eval("eval('var made = count'), twice = twice, [made, twice()]");
}
log(nested(3));

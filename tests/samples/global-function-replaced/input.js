// A global function sees itself replaced.
function f(n) {
  return n ? f(0) : "old";
}
var old = f;
f = () => "new";
log(old(1));

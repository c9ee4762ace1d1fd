// `arguments.callee`.
log(
  (function (n) {
    return n ? n * arguments.callee(n - 1) : 1;
  })(4),
);
var named = function () {
    return arguments.callee.name;
  },
  o = {
    m() {
      return arguments.callee === o.m;
    },
  };
function hidden(hidden) {
  return arguments.callee.name;
}
function pass() {
  return (function (a) {
    return a.callee;
  })(arguments);
}
log(named(), o.m(), hidden(1), pass() === pass);

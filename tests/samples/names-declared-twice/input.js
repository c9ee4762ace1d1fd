// Names declared twice.
function f() {
  return 1;
}
function f() {
  return 2;
}
var f;
log(
  f(),
  (function (a, a) {
    return [a, arguments[0]];
  })(1, 2),
);
label: function g() {}
log(typeof g);

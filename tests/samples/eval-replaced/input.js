// An eval that is not the real one.
(function (eval) {
  log(eval("a"));
})(function (code) {
  return code + "!";
});
var a = 1;
(function (a) {
  log((0, eval)("a"));
})(2);

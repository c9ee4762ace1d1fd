// Direct eval sees and makes variables.
function f(a) {
  var b = 2;
  eval("var c = a + b; b = 9; function g() { return c }");
  return [b, c, g(), eval("this"), delete c, typeof c];
}
log(f(1), typeof c, eval("010"), eval(5));
eval("var top = 1");
log(this.top);
with ({ w: 3 }) log(eval("w"));

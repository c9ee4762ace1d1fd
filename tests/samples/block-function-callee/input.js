// A function in a block is its own callee after its name is assigned to.
{
  function f() {
    return arguments.callee;
  }
  var kept = f;
  f = 1;
}
if (1)
  function g() {
    g = 2;
    return arguments.callee;
  }
log(kept(), g());

// `fn.arguments` shows what the call was given.
function f() {
  arguments[0] = 2;
  return [f.arguments[0], arguments[0]];
}
log(f(1));

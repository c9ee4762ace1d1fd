// `fn.caller` and fn.arguments.
function inner() {
  return [inner.caller.name, inner.caller.arguments[0]];
}
function outer() {
  return inner();
}
log(outer(7), outer.caller, outer.arguments);
function strict() {
  "use strict";
}
attempt(() => strict.caller);

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

// Strict eval keeps its variables.
(function () {
  "use strict";
  eval("var a = 1");
  log(typeof a);
  attempt(() => eval("with ({});"));
})();

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

// Strict functions keep their this.
log(
  function () {
    "use strict";
    return [this, (() => this)()];
  }.call(5),
);
const default_$export = {};
export { default_$export as default };

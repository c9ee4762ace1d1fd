// `this` at top level and in a plain call.
log(
  this,
  (function () {
    return this;
  })(),
  (() => this)(),
  delete this,
);

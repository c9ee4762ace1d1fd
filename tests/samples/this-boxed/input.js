// A primitive this is boxed, once.
String.prototype.own = function () {
  this.n = 1;
  return [typeof this, this === this, this.n];
};
log(
  "a".own(),
  function () {
    return this;
  }.call(5),
  function (a = this) {
    return a;
  }.call(null),
);

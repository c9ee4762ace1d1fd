// A method tests its `this` only as far as its uses can tell the difference.
function Stack() {
  this.items = [];
}
Stack.prototype.push = function (item) {
  this.items.push(item);
  return this;
};
Stack.prototype.isQuiet = function () {
  return !this.verbose;
};
Stack.prototype.self = function () {
  return this;
};
Stack.prototype.count = function () {
  return this.shared.length;
};

var shared = [1, 2];
var { push, isQuiet, self, count } = new Stack().push(1);
log(isQuiet(), self(), count());
try {
  push(1);
} catch (error) {
  log(error);
}

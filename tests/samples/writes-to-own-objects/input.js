// An object that the program has just made cannot refuse a write, until other code has been given it.
var lock = Object[["freeze"][0]]; // The compiler cannot see that.

function Point(x) {
  this.x = x;
}
Point.prototype.moved = function (by) {
  var steps = [];
  for (var i = 0; i < by; i++) steps[i] = this.x + i;
  return steps;
};
lock(Point.prototype);
Point.prototype.late = 1;

function build() {
  var made = {};
  made.early = 1;
  for (var i = 0; i < 2; i++) {
    made.inLoop = i;
    lock(made);
  }
  return made;
}

function shared() {
  var one, other;
  one = other = {};
  lock(one);
  other.x = 1;
  var last = {};
  last.x = lock(last);
  return [other, last];
}

log(new Point(1).moved(2), Point.prototype.late, build(), shared());

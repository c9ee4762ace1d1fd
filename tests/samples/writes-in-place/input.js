// A write that is a whole statement gets a `try` around it. An error from one of its operands still gets through.
function fill(target, list, other) {
  var i = 0;
  target.plain = i;
  target.count++;
  target.sum += other.n;
  list[i++] = other.n * 2;
  target.inner.x = i;
  target.made = String(i);
  list[i] = list = 5;
  return target;
}

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

var frozen = Object.freeze({ count: 1, sum: 1, inner: Object.freeze({}) });
attempt(() => fill({ count: 1, sum: 1, inner: {} }, [], { n: 2 }));
attempt(() => fill(frozen, Object.freeze([]), { n: 2 }));
attempt(() => fill(frozen, [], null));
attempt(() => fill(frozen, Object.freeze([]), { n: 2n }));
attempt(function () {
  var lazy = { get count() { return null.count; } };
  lazy.count++;
});
attempt(function () {
  frozen.count = (function () { "use strict"; frozen.count = 2; })();
});

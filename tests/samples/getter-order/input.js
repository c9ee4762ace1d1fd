// A getter runs once, and in order.
var o = {
  get m() {
    log("get");
    return function () {
      return this === o;
    };
  },
  get n() {
    log("n");
  },
  set n(v) {
    log(v);
  },
};
log(o.m(log("argument")));
o.n += 1;
o[log("n")]++;
attempt(() => o.n(log("first")));

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

// A setter's own error gets through.
var o = {
  set x(v) {
    null.y;
  },
};
attempt(function () {
  o.x = 1;
});
attempt(function () {
  Object.freeze(o).a = null.b;
});

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

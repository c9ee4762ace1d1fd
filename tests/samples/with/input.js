// `with`.
var x = 1,
  o = {
    x: 2,
    m: function () {
      return this === o;
    },
  };
with (o) {
  x++;
  var y = x,
    x = 7;
  log(m(), typeof x, delete x, x);
  var read = function () {
    return x;
  };
}
o.x = 9;
log(x, y, read());
with ([]) log(typeof keys);
with ("ab") log(length);
attempt(function () {
  with (null);
});

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

// Writes that are ignored.
var o = Object.freeze({
  a: 1,
  get g() {
    return 2;
  },
});
function f() {
  o.a = 5;
  o["a"] += 1;
  o.a++;
  o.n = 1;
  o.g = 3;
  "s".x = 1;
  [o.a] = [7];
  for (o.a in { k: 1 });
  return [(o.a = 8), o.a++, delete o.a, o];
}
log(f());
(function own() {
  own = 1;
  log(typeof own);
})();
attempt(() => {
  null.x = 1;
});

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

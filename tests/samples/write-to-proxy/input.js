// A proxy may refuse a write, but not lie about one.
var target = Object.freeze({ a: 1 });
attempt(() => {
  new Proxy({}, { set: () => false }).a = 2;
});
attempt(() => {
  new Proxy(target, { set: () => true }).a = 2;
});

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

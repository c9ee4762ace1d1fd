// Generators and async functions.
function* g() {
  with ({ a: 1 }) u = typeof (yield a);
  return this;
}
var i = g();
log(i.next(), i.next(2), u);
(async function () {
  log(await 1, this, arguments.length);
})();

// Reserved words as names.
var yield = 1,
  await = 2,
  let = 3,
  static = 4,
  package = { interface },
  interface;
function implements(private, eval) {
  return [private, eval];
}
await: for (;;) break await;
log({ yield, await }, let, static, package, implements(5, 6), implements.name, this.yield);

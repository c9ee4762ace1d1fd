function Core(stdlib, foreign, heap) {
  "use asm";
  var cells = new stdlib.Int32Array(heap);
  function keep(n) {
    n = n | 0;
    cells[1] = n + 010;
    return cells[1] | 0;
  }
  return { keep: keep };
}
log(Core(this, {}, new ArrayBuffer(65536)).keep(7), Core.caller);

// This one does not keep to asm.js, so it is an ordinary function.
function Pretender() {
  "use asm";
  function keep(n) { kept = n; return this.kept; }
  return keep;
}
log(Pretender()(3));

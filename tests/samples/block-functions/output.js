import { declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobals(["f", "g"]);
const f_$hoist = (_$v) => f = _$v;
const g_$hoist = (_$v) => g = _$v;
// Functions in blocks.
log(typeof f);
{
  log(f());
  function f() {
    return 1;
  } f_$hoist(f);
}
log(f());
if (false) { function g() {} g_$hoist(g); }
log(g);
(function () {
  var h; const h_$hoist = (_$v) => h = _$v;
  switch (1) {
    case 0:
      function h() {} h_$hoist(h);
  }
  log(h);
  let i = 1;
  {
    function i() {}
  }
  log(i);
})();
const { f: f_$export, g: g_$export } = _$global;
const default_$export = { f: f_$export, g: g_$export };
export { f_$export as f, g_$export as g, default_$export as default };

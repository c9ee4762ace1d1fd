import { declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobals(["e"]);
// A catch parameter and the names around it.
try {
  throw 1;
} catch (e) {
  e = 2;
  try {
    let e = 3;
    log(e);
  } finally {
  }
  log(e);
}
log(e);
const { e: e_$export } = _$global;
export { e_$export as e, e_$export as default };

import { boxThis as _$boxThis, setLoosely as _$setLoosely, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
var _$o, _$v, _$k;
_$declareGlobalFunctions({ attempt: attempt_$global() });
_$declareGlobals(["o"]);
// A getter runs once, and in order.
o = {
  get m() {
    log("get");
    return function () {
      var _$this = new.target ? this : _$boxThis(this);
      return _$this === o;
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
_$setLoosely((_$o = o), "n", _$o.n + (1));
(_$setLoosely((_$o = o), _$k = log("n"), (_$v = _$o[_$k], ++_$v)));
attempt(() => o.n(log("first")));

function attempt_$global() { return attempt;
function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}}
const { o: o_$export, attempt: attempt_$export } = _$global;
const default_$export = { o: o_$export, attempt: attempt_$export };
export { o_$export as o, attempt_$export as attempt, default_$export as default };

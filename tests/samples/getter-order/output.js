import { boxThis as _$boxThis, assignGlobal as _$assignGlobal, ignoreRefusal as _$ignoreRefusal, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
function o_$assign(_$v) { try { o = _$v; } catch (_$error) { _$assignGlobal(_$error, "o", _$v); } return _$v; }
function n_$set(_$o, _$v) { try { _$o.n = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "n"); } return _$v; }
function _$set1(_$o, _$k, _$v) { try { _$o[_$k] = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, _$k); } return _$v; }
var _$v, _$o, _$k;
_$declareGlobalFunctions({ attempt: attempt_$global() });
_$declareGlobals(["o"]);
// A getter runs once, and in order.
o_$assign({
  get m() {
    log("get");
    return function () { var _$this = new.target ? this : _$boxThis(this);
      return _$this === o;
    };
  },
  get n() {
    log("n");
  },
  set n(v) {
    log(v);
  },
});
log(o.m(log("argument")));
n_$set((_$o = o), _$o.n + (1));
(_$set1((_$o = o), _$k = log("n"), (_$v = _$o[_$k], ++_$v)));
attempt(() => o.n(log("first")));

function attempt_$global() { return function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}; }
const o_$export = _$global.o;
const attempt_$export = _$global.attempt;
const default_$export = { o: o_$export, attempt: attempt_$export };
export { o_$export as o, attempt_$export as attempt, default_$export as default };

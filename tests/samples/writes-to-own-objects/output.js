import { boxThis as _$boxThis, ignoreRefusal as _$ignoreRefusal, setLoosely as _$setLoosely, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ Point: Point_$global(), build: build_$global(), shared: shared_$global() });
_$declareGlobals(["lock"]);
// An object that the program has just made cannot refuse a write, until other code has been given it.
lock = Object[["freeze"][0]]; // The compiler cannot see that.

function Point_$global() { return Point;
function Point(x) {
  var _$this = new.target ? this : _$boxThis(this);
  try { _$this.x = x; } catch (_$error) { _$ignoreRefusal(_$error, _$this, "x"); }
}}
Point.prototype.moved = function (by) {
  var _$this = this ?? _$boxThis();
  var steps = [];
  for (var i = 0; i < by; i++) steps[i] = _$this.x + i;
  return steps;
};
lock(Point.prototype);
_$setLoosely(Point.prototype, "late", 1);

function build_$global() { return build;
function build() {
  var made = {};
  made.early = 1;
  for (var i = 0; i < 2; i++) {
    try { made.inLoop = i; } catch (_$error) { _$ignoreRefusal(_$error, made, "inLoop"); }
    lock(made);
  }
  return made;
}}

function shared_$global() { return shared;
function shared() {
  var one, other;
  one = other = {};
  lock(one);
  try { other.x = 1; } catch (_$error) { _$ignoreRefusal(_$error, other, "x"); }
  var last = {};
  { const _$value = lock(last); try { last.x = _$value; } catch (_$error) { _$ignoreRefusal(_$error, last, "x"); } }
  return [other, last];
}}

log(new Point(1).moved(2), Point.prototype.late, build(), shared());
const { lock: lock_$export, Point: Point_$export, build: build_$export, shared: shared_$export } = _$global;
const default_$export = { lock: lock_$export, Point: Point_$export, build: build_$export, shared: shared_$export };
export { lock_$export as lock, Point_$export as Point, build_$export as build, shared_$export as shared, default_$export as default };

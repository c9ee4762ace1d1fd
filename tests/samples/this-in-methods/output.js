import { boxThis as _$boxThis, ignoreRefusal as _$ignoreRefusal, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ Stack: Stack_$global() });
_$declareGlobals(["shared", "push", "isQuiet", "self", "count"]);
// A method tests its `this` only as far as its uses can tell the difference.
function Stack_$global() { return Stack;
function Stack() {
  var _$this = new.target ? this : _$boxThis(this);
  try { _$this.items = []; } catch (_$error) { _$ignoreRefusal(_$error, _$this, "items"); }
}}
Stack.prototype.push = function (item) {
  this.items.push(item);
  return this;
};
Stack.prototype.isQuiet = function () {
  var _$this = this ?? _$boxThis();
  return !_$this.verbose;
};
Stack.prototype.self = function () {
  var _$this = typeof this === "object" && this !== null ? this : _$boxThis(this);
  return _$this;
};
Stack.prototype.count = function () {
  var _$this = this ?? _$boxThis();
  return _$this.shared.length;
};

shared = [1, 2];
({ push, isQuiet, self, count } = new Stack().push(1));
log(isQuiet(), self(), count());
try {
  push(1);
} catch (error) {
  log(error);
}
const { Stack: Stack_$export, shared: shared_$export, push: push_$export, isQuiet: isQuiet_$export, self: self_$export, count: count_$export } = _$global;
const default_$export = { Stack: Stack_$export, shared: shared_$export, push: push_$export, isQuiet: isQuiet_$export, self: self_$export, count: count_$export };
export { Stack_$export as Stack, shared_$export as shared, push_$export as push, isQuiet_$export as isQuiet, self_$export as self, count_$export as count, default_$export as default };

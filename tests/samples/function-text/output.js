import { boxThis as _$boxThis, assignGlobal as _$assignGlobal, withHas as _$withHas, reference as _$reference, setLoosely as _$setLoosely, withReceiver as _$withReceiver, ignoreRefusal as _$ignoreRefusal, ignoreOwnRefusal as _$ignoreOwnRefusal, requireObject as _$requireObject, named as _$named, showSource as _$showSource, showMethodSource as _$showMethodSource, showingSource as _$showingSource, declareGlobalFunctions as _$declareGlobalFunctions, declareGlobals as _$declareGlobals, library as _$library } from "gtkds/runtime";
const _$global = globalThis;
function total_$assign(_$v) { try { total = _$v; } catch (_$error) { _$assignGlobal(_$error, "total", _$v); } return _$v; }
function u_$assign(_$v) { try { u = _$v; } catch (_$error) { _$assignGlobal(_$error, "u", _$v); } return _$v; }
function n_$set(_$o, _$v) { try { _$o.n = _$v; } catch (_$error) { _$ignoreRefusal(_$error, _$o, "n"); } return _$v; }
const _$source8 = "function () { \"show source\"; marked.n = 1; }";
const _$source7 = "function early() { this.n = 1; }";
const _$source6 = "class Task { run() { return undeclared.n++; } }";
const _$source5 = "(a) => a.n++";
const _$source4 = "function () { function inner() { u = 1; } return inner.toString(); }";
const _$source3 = "short(a) { a.n++; }";
const _$source2 = "function () { total = 0; with (Math) total += max(1, 2); return total; }";
const _$source1 = "function work(message) { message.done = true; this.last = 010; return message; }";
_$declareGlobalFunctions({ work: work_$global(), textOf: textOf_$global() });
_$declareGlobals(["inline", "jobs", "marked", "early"]);
const early_$hoist = (_$v) => early = _$v;
_$showSource(_$global.work, _$source1);
// These run here with our helpers, and give their source as their text.
function work_$global() { return work;
function work(message) { var _$this = new.target ? this : _$boxThis(this); try { message.done = true; } catch (_$error) { _$ignoreRefusal(_$error, message, "done"); } try { _$this.last = 0o10; } catch (_$error) { _$ignoreRefusal(_$error, _$this, "last"); } return message; }
}
inline = (_$showSource((_$named(function () { total_$assign(0); { const _$with1 = _$requireObject(Math); _$reference(() => (_$withHas(_$with1, "total") ? _$with1.total : total), (_$v) => _$withHas(_$with1, "total") ? _$setLoosely(_$with1, "total", _$v) : total_$assign(_$v)).value += (_$withHas(_$with1, "max") ? _$withReceiver(_$with1.max, _$with1, "max") : max)(1, 2); } return total; }, "inline")), _$source2));
log(work.toString(), inline.toString(), inline.name, work({}), inline());

function textOf_$global() { return textOf;
function textOf(job) { return (_$showingSource(Function.prototype.toString)).call(job); }
}
jobs = (_$showMethodSource({ short(a) { try { a.n++; } catch (_$error) { _$ignoreOwnRefusal(_$error, a, "n"); } }, long: (_$showSource((_$named(function () { _$showSource(inner, _$source4, 14, 41); function inner() { u_$assign(1); } return inner.toString(); }, "long")), _$source4)) }, "short", "value", _$source3));
log(textOf((_$showSource((a) => { var _$v, _$p; return (n_$set(a, (_$v = a.n, _$p = _$v++, _$v)), _$p); }, _$source5))), jobs.short.toString(), jobs.long.toString(), jobs.long());

class Task { static { _$showSource(this, _$source6); } run() { return undeclared.n++; } }
{ _$showSource(early, _$source7);
  log(early.toString(), Task.toString());
  function early() { var _$this = new.target ? this : _$boxThis(this); try { _$this.n = 1; } catch (_$error) { _$ignoreRefusal(_$error, _$this, "n"); } } early_$hoist(early);
}

// Nothing shows that this one's text is taken, so it says so.
marked = [(_$showSource(function () { var _$target; "show source"; try { (_$target = marked).n = 1; } catch (_$error) { _$ignoreOwnRefusal(_$error, _$target, "n"); } }, _$source8))];
log(marked.pop()["to" + String.name]());
const { work: work_$export, inline: inline_$export, textOf: textOf_$export, jobs: jobs_$export, marked: marked_$export, early: early_$export, total: total_$export, last: last_$export } = _$global;
const default_$export = /* @__PURE__ */ _$library({ work: work_$export, inline: inline_$export, textOf: textOf_$export, jobs: jobs_$export, Task, marked: marked_$export, early: early_$export, total: total_$export, last: last_$export });
export { work_$export as work, inline_$export as inline, textOf_$export as textOf, jobs_$export as jobs, Task, marked_$export as marked, early_$export as early, total_$export as total, last_$export as last, default_$export as default };

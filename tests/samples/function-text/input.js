// These run here with our helpers, and give their source as their text.
function work(message) { message.done = true; this.last = 010; return message; }
var inline = function () { total = 0; with (Math) total += max(1, 2); return total; };
log(work.toString(), inline.toString(), inline.name, work({}), inline());

function textOf(job) { return Function.prototype.toString.call(job); }
var jobs = { short(a) { a.n++; }, long: function () { function inner() { u = 1; } return inner.toString(); } };
log(textOf((a) => a.n++), jobs.short.toString(), jobs.long.toString(), jobs.long());

class Task { run() { return undeclared.n++; } }
{
  log(early.toString(), Task.toString());
  function early() { this.n = 1; }
}

// Nothing shows that this one's text is taken, so it says so.
var marked = [function () { "show source"; marked.n = 1; }];
log(marked.pop()["to" + String.name]());

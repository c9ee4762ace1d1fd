// Undeclared names, in every form of assignment.
a = 1;
[b, ...c] = [2, 3];
({ d, e: f = 5 } = { d: 4 });
for (g in { k: 1 });
for (h of [6]);
i = function () {};
log(a, b, c, d, f, g, h, i.name, delete a, typeof a);
attempt(() => missing);
attempt(() => missing++);
attempt(() => (missing ||= 1));

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

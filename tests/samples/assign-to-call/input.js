// Assigning to a call throws when it runs.
function f() {
  log("called");
}
if (0) f() = 1;
attempt(() => {
  f() = 1;
});
attempt(() => {
  f()++;
});

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

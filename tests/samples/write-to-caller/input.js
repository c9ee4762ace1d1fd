// Only a script's functions ignore a write to caller.
function f() {}
f.caller = 1;
log(1);
attempt(() => {
  f.bind().caller = 1;
});
attempt(() => {
  (() => {}).arguments = 1;
});

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

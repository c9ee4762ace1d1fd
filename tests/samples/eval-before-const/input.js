// `eval` before a constant is ready.
attempt(() => {
  const x = eval("x = 1");
});
attempt(() => {
  const x = 0;
  eval("x = 1");
});

function attempt(action) {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
}

// A renamed function in a block has its name from the start.
{
  log(yield.name);
  yield++;
  function yield() {}
}
switch (1) {
  case 0:
    function static() {}
  case 1:
    log(static.name);
}

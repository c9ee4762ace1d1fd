// Functions in blocks.
log(typeof f);
{
  log(f());
  function f() {
    return 1;
  }
}
log(f());
if (false) function g() {}
log(g);
(function () {
  switch (1) {
    case 0:
      function h() {}
  }
  log(h);
  let i = 1;
  {
    function i() {}
  }
  log(i);
})();

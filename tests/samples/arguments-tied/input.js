// `arguments` is tied to the parameters.
function f(a, b) {
  a = 5;
  arguments[1] = 6;
  return [arguments[0], b, arguments.length];
}
log(f(1), f(1, 2));
function g(a) {
  [].shift.call(arguments);
  return a;
}
log(g(1, 2));
function h(a) {
  var all = arguments;
  a = 3;
  return all[0];
}
log(h(1));
function i(a) {
  var all = arguments;
  return [all[0], all.length];
}
log(i(1, 2));
function j(a) {
  arguments[0]++;
  delete arguments[0];
  arguments[0] = 9;
  return a;
}
log(j(1));
function k(a) {
  arguments[0] = a = 4;
  arguments[0] += 1;
  return a;
}
log(k(1));
function m(a, b) {
  arguments[0] = (arguments[1] = 7) + b;
  a = 1;
  arguments[(b = 1)] = 2;
  return [a, b];
}
log(m(1, 2));
function n(a) {
  return [a + (arguments[0] = 5) + a, Math.max.apply((a = 9), arguments)];
}
log(n(1));
function l(a = 0) {
  a = 2;
  return arguments[0];
}
log(l(1));

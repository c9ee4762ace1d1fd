// `arguments` as a variable.
log(
  (function () {
    var arguments;
    return arguments.length;
  })(1),
  (function () {
    arguments = 2;
    return arguments;
  })(),
  (function (arguments) {
    return arguments;
  })(3),
);

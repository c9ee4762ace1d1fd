function tagOf(value) {
  return Object.prototype.toString.call(value);
}
function describe(all) {
  log(tagOf(all), Symbol.toStringTag in all, Object.getOwnPropertySymbols(all).length, Object.getOwnPropertyNames(all));
  log(Array.isArray(all), Object.getPrototypeOf(all) === Object.prototype, all.propertyIsEnumerable("callee"));
  all[Symbol.toStringTag] = undefined;
  log(tagOf(all));
  all[Symbol.toStringTag] = "Mine";
  log(tagOf(all), delete all[Symbol.toStringTag], tagOf(Object.freeze(all)));
}
(function () { describe(arguments); })();
(function () { describe(arguments); })(1, 2);
(function (a) { describe(arguments); })(1, 2);

// These only read the entries, so they get the module's own object.
(function (a) { a = 3; log(Array.from(arguments), JSON.stringify(arguments)); })(1, 2);

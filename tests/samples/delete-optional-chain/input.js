// `delete` in an optional chain.
var o = Object.freeze({ a: Object.freeze({ b: 1 }) }),
  n = null;
log(delete o?.a, delete o?.["a"], delete o?.a.b, delete n?.a.b);

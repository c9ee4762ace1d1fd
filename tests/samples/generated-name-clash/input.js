// Names like the generated ones.
var _$v = 1,
  _$this = 2,
  _$global = 3;
(function (o) {
  u = this;
  log(o.a, _$v, _$this, _$global);
})({});

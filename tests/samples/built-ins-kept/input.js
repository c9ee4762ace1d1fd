// A later module still finds the built-ins that this script replaces.
var Reflect = { field: function (object, name) { return object[name]; } };
Function.prototype.bind = function () { return "mine"; };
var point = { x: 1, y: 2 };
delete point.y;
log(Reflect.field(point, "x"), log.bind());

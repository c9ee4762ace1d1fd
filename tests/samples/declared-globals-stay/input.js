// Declared globals cannot be deleted.
var v;
function f() {}
log(delete v, delete f, delete nothing, Object.getOwnPropertyDescriptor(this, "v"));

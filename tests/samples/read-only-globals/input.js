// Read-only globals ignore writes.
undefined = 1;
NaN++;
var Infinity = 2;
log(undefined, NaN, Infinity);

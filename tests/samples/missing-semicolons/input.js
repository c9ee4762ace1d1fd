// A rewrite does not join the line before.
var a = 1, b
b = a
undeclared = 2
this.c = 3
a
++undeclared
log(a, b, c, undeclared)

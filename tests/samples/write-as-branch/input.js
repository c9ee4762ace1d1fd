// A write as a branch, with no semicolons.
function f(o, k) {
 if (k) o[k, 'a'] = 1
 else o.b = (1, 2)
 do o.c = o.d = 3
 while (0)
 ;(o).e = function () {}
 return [o, o.e.name] }
log(f({}, 1), f({}))

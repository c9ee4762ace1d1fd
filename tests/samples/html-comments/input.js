// HTML comments.
var x = 1 <!-- 2
--> a comment
log(x, x-->0)

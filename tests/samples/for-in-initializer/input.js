// An initialiser in for-in.
for (var i = (log(5)) in {});
log(i);

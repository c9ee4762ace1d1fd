// A catch parameter and the names around it.
try {
  throw 1;
} catch (e) {
  var e = 2;
  try {
    let e = 3;
    log(e);
  } finally {
  }
  log(e);
}
log(e);

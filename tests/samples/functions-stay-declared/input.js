// A global function stays as it is written, unless the program could notice that it hides the global.
function onClick() {
  return "never named";
}

function area() {
  return "stored as a method";
}

function helper() {
  return "called";
}

var shape = {};
shape.area = area;
this.helper = undefined;
log(this.onClick(), shape.area(), typeof helper);

// Where `exact` is not set, a write is guarded only if the program shows a reason that it may be refused.
var COLOURS = Object.freeze({ red: 1 });
var box = { get area() { return 4; }, side: 2 };
Object.defineProperty(box, "id", { value: 7 });

function change(text, shape) {
  var copy = text + "";
  copy[0] = "X";
  text.length -= 1;
  shape.area = 0;
  shape.id++;
  shape.side = 3;
  COLOURS.red = 2;
  change.name = "other";
  Math.PI = 3;
  return [copy, text, delete shape.id];
}

// The same writes are refused many times over.
for (var i = 0; i < 20; i++) change("abc", box);
log(change("abc", box), box.area, box.id, box.side, COLOURS.red, change.name, Math.PI);

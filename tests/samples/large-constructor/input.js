// V8 sizes an instance by the `this.name = …` in its constructor, so a large constructor keeps its `this`.
function Machine(first) {
  this.a = first;
  this.b = this.c = this.d = this.e = this.f = this.g = this.h = this.i = this.j = this.k = 0;
  return this;
}

log(new Machine(1).a, Machine(2), a, typeof Machine.call("text", 3), Machine.call("text", 4).a);

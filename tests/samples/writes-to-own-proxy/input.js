// In a program that makes a proxy with a `set` trap, writes go through `Reflect.set`, which alone can tell these apart.
var frozen = Object.freeze({ x: 1 });

function write(target) {
  try {
    target.x = 2;
    log("ignored");
  } catch (error) {
    log(error);
  }
}

write(new Proxy(frozen, {}));
write(new Proxy(frozen, { set: function () { log("trap"); } }));
write(new Proxy(frozen, { set: function (target, key, value) { "use strict"; target[key] = value; } }));

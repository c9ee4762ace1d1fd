/** For each package: what in it is not strict, and a function of its exports that puts that code to work. */
export const USES = {
  "ansi-color": ["octal escapes", (color) => color.set("stop", "red+bold")],
  "class.extend": [
    "`arguments.callee`, a global through `this`",
    (Class) => {
      const Named = Class.extend({
        init(name) {
          this.name = name;
        },
      });
      const Loud = Named.extend({
        shout() {
          return this.name.toUpperCase();
        },
      });
      return [new Loud("ann").shout(), new Loud("") instanceof Named, globalThis.Class === Class];
    },
  ],
  colors: [
    "octal escapes, implicit globals",
    (colors) => ["go".green.bold, "many".rainbow, colors.stripColors("a".red)],
  ],
  datejs: [
    "implicit globals",
    () => [
      Date.parse("2007-03-14").addDays(30).toString("dddd, MMMM d, yyyy"),
      Date.parse("March 3rd 2007").format("%A %j"),
      Date.parse("12/25/2007 10:30 pm").toString("HH:mm"),
    ],
  ],
  haml: [
    "`with` around a direct `eval`",
    (haml) =>
      haml.render("%ul\n  :each item in items\n    %li= item + unit", { locals: { items: [1, 2], unit: "kg" } }),
  ],
  jsmin: [
    "implicit globals",
    ({ jsmin }) => [jsmin("var a = 1; // one\nfunction f ( b ) { return a + b; }"), globalThis.ret],
  ],
  mkdirp: [
    "octal numbers",
    (mkdirp) => {
      const { mkdtempSync, statSync } = process.getBuiltinModule("fs");
      const folder = `${mkdtempSync("made-")}/a/b`;
      mkdirp.sync(folder);
      return statSync(folder).mode;
    },
  ],
  mootools: [
    "globals through `this`, `caller`",
    () => {
      const { Class } = globalThis;
      const Animal = new Class({
        initialize(age) {
          this.age = age;
        },
        describe() {
          return `aged ${this.age}`;
        },
      });
      const Cat = new Class({
        Extends: Animal,
        describe() {
          return `a cat ${this.parent()}`;
        },
      });
      return [new Cat(3).describe(), "old-style-name".camelCase(), [1, [2, [3]]].flatten(), globalThis.typeOf([])];
    },
  ],
  "qrcode-terminal": [
    "octal escapes",
    (qrcode) => {
      let drawn;
      qrcode.generate("gtkds", (text) => {
        drawn = text;
      });
      return drawn;
    },
  ],
  sylvester: [
    "implicit globals",
    ({ Matrix }) => {
      const matrix = Matrix.create([
        [2, 1, 0],
        [1, 3, 1],
        [0, 1, 4],
      ]);
      return [matrix.inverse().elements, matrix.slice(1, 2, 2, 3).elements, matrix.determinant(), globalThis.i];
    },
  ],
};

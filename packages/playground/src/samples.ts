import { type Project, type Settings, settingsWith } from "./project.ts";

function sample(settings: Partial<Settings>, texts: Record<string, string>): Project {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text: text.trimStart() }));
  return { files, settings: settingsWith(settings) };
}

export const SAMPLES: Record<string, Project> = {
  "Classes and includes": sample(
    { warnings: "off" },
    {
      "main.ds": `
var shop = {};

include "list.ds";

// A class copies the members of its base, and adds its own.
class shop.Cart extend shop.List {
    var paid;
    function Cart(owner) {
        super();
        this.owner = owner;
    }
    function pay() {
        this.paid = true;
        println(this.owner, " pays for ", this.size(), " items");
    }
}

var cart = new shop.Cart("Ada");
cart.add("tea");
cart.add("teapot");
cart.pay();
`,
      "list.ds": `
class shop.List {
    function List() { this.items = []; }
    function add(item) { this.items.push(item); }
    function size() { return this.items.length; }
}
`,
    },
  ),
  "A warning finds a typo": sample(
    {},
    {
      "main.ds": `
// Press Run. A lookup that gives undefined is reported at its place.
var order = { total: 12, shipping: 3 };
var discount = 2;
println("To pay: ", order.totl + order.shipping - discuont);

// A test for undefined is no mistake, and draws no warning.
if (!order.coupon) println("No coupon");
`,
    },
  ),
  "An old script": sample(
    { lang: "js" },
    {
      "old.js": `
// None of this is allowed in a module, or means the same there.
var mode = 0755;
calls = 0;

function area(radius) {
    with (Math) return round(PI * pow(radius, 2));
}

var factorial = function (n) {
    calls++;
    return n < 2 ? 1 : n * arguments.callee(n - 1);
};

console.log(mode, area(10), factorial(5), calls);
`,
    },
  ),
  "A migration": sample(
    { action: "migrate", input: "row", lang: "js" },
    {
      "state.js": `
// These three files share their names, as a row of script tags does.
var score = 0;

function reset() {
  score = 0;
  draw();
}
`,
      "view.js": `
function draw() {
  stars = "";
  for (i = 0; i < score; i++) stars += "*";
  console.log("Score " + score + " " + stars);
}
`,
      "game.js": `
score += 3;
draw();
reset();
`,
    },
  ),
};

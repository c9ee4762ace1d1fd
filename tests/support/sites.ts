// Small sites that report by `console.log`. Chromium's run of each, as it is written, is the oracle for its builds.
// A file under `remote/` is served from another host. Each `.click` is clicked in turn, once the page has loaded.

const latin1 = (text) => Buffer.from(text, "latin1");
const UTF8 = '<!doctype html><meta charset="utf-8">';

export const SITES = {
  names: {
    "index.html": `${UTF8}<body onload="console.log('load', total, LIMIT, new Shape().kind)">
      <form><input name="amount" value="4"><button type="button" class="click" onclick="total += +amount.value; show()"></button></form>
      <a class="click" href="javascript:void show()">link</a><b class="click" onclick="later()">later</b>
      <b class="click" onclick="console.log(length &amp;&amp; length.unit)">shadowed</b><a href="javascript:void()">broken</a>
      <script src="js/state.js?v=2"></script>
      <script>
        var name = 7, status = 8;
        let length = { unit: "cm" };
        const { AudioContext } = window, App = { version: 1 };
        window.App = App;
        function show() { console.log(total, LIMIT, typeof name, App === window.App, typeof AudioContext); }
        function later() {
          setTimeout("console.log('timer', ++total)");
          document.body.append(Object.assign(document.createElement("script"), { text: "console.log('added', total, LIMIT)" }));
        }
      </script>`,
    "js/state.js": "const LIMIT = 010; let total = 1; class Shape { kind = 'square'; }",
  },

  "names of elements and in text": {
    "index.html": `${UTF8}<canvas id="canvas"></canvas><p id="list"></p>
      <script>
        canvas = document.getElementById("canvas").tagName;
        const Settings = { size: 3 };
        var hasOwnSettings = window.Settings === null;
        list.innerHTML = '<b class="click" onclick="console.log(canvas, Settings.size, hasOwnSettings)">show</b>';
      </script>`,
  },

  order: {
    "index.html": `${UTF8}<script defer src="remote/say.js"></script>
      <script>
        var say = console.log;
        for (const type of ["DOMContentLoaded", "load"]) addEventListener(type, () => say(type));
      </script>
      <script type="module">say("module 1")</script><script defer src="deferred.js"></script>
      <script nomodule>say("never")</script><script type="module" src="module.js"></script>
      <body><script src="ready.js"></script><script defer src="deferred.js"></script>
      <script>function start() { say("started", typeof last); } var last;</script>`,
    "remote/say.js": 'say("remote");',
    "deferred.js": 'say("deferred", document.readyState);',
    "module.js": 'say("module 2");',
    "ready.js": `if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", () => start());
      else start();`,
  },

  "deferred from another host": {
    "index.html": `${UTF8}<head><script defer src="remote/say.js"></script></head>
      <body><script>var say = console.log; say("blocking");</script><script defer src="deferred.js"></script>`,
    "remote/say.js": 'say("remote");',
    "deferred.js": 'say("deferred");',
  },

  "another host": {
    "index.html": `${UTF8}<script>let settings = { size: 3 };</script><script src="remote/library.js"></script>
      <script>console.log(library.size, settings.size); let after = 1;</script><script async src="async.js"></script>`,
    "remote/library.js": "const library = { size: settings.size * 2 };",
    "async.js": 'console.log("async", after);',
  },

  errors: {
    "index.html": `${UTF8}<script>onerror = (message) => console.log("caught", /lost/.test(message)) || true;</script>
      <script>var before = 1; lost(); function hoisted() {}</script>
      <script>"use strict"; console.log(before, typeof hoisted, (function () { return this; })());</script>
      <script>console.log(typeof (function () { return this; })(), typeof module, typeof require, this === window);</script>`,
  },

  written: {
    "index.html": `${UTF8}<script src="ads.js"></script><body><p>one</p><script>banner("two")</script><p>three</p>
      <script>document.body.append("four")</script><p>five</p>
      <script src="lib/widget.js" data-colour="red"></script>
      <script>console.log(document.body.innerText.match(/\\w+/g).join(), colour, base);</script>`,
    "ads.js": 'function banner(text) { document.write("<p>" + text + "</p>"); }',
    "lib/widget.js": `var colour = document.currentScript.dataset.colour;
      var base = document.currentScript.src.split("/").slice(-2).join();`,
  },

  reflection: {
    "index.html": `${UTF8}<script src="inject.js" data-colour="red" id="me"></script>
      <script>
        class Basket {}
        inject(function (colour) { console.log(colour, new Basket().constructor.name, inject.name); });
      </script>`,
    "inject.js": String.raw`var services = { colour: document.getElementById("me").dataset.colour };
      function inject(user) { user(services[/^function\s*\(([^)]*)/.exec(user)[1]]); }`,
  },

  "promise jobs": {
    "index.html": `${UTF8}<script>var ready = false; Promise.resolve().then(() => { ready = true; });</script>
      <script>console.log(ready);</script>`,
  },

  addresses: {
    "index.html": `${UTF8}<base href="app/"><script src="deep/a%20b.js"></script>
      <script>onload = () => loaded.then(({ word }) => console.log(word));</script>`,
    "app/deep/a b.js": 'var loaded = import("./part.js");',
    "app/deep/part.js": 'export const word = "imported";',
  },

  "Windows-1251": {
    "index.html": latin1(`<HTML><META HTTP-EQUIV=Content-Type CONTENT="text/html; charset=windows-1251">\r
      <P ID=p>\xe4\xe0</P><SCRIPT LANGUAGE=JavaScript SRC=a.js></SCRIPT>\r
      <SCRIPT><!--\r\nconsole.log(word, "\xe4\xe0" == p.innerText, \`a\r\nb\`.length)\r\n//--></SCRIPT>`),
    "a.js": latin1('var word = "\xed\xe5\xf2";'),
  },

  "no charset": {
    "index.html": '<!doctype html><script src="a.js"></script><script>console.log(word, "\\u00e9");</script>',
    "a.js": 'var word = "é";',
  },
};

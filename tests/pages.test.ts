import fs from "node:fs";
import { buildSite } from "@gtkds/page";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test, vi } from "vitest";
import { hostOf } from "../packages/page/test/support.ts";
import { CLI, createProject, headlines } from "./support/project.ts";

/** Builds in memory. The result has each page's text, and the name of every file. */
function built(files, { pages = ["index.html"], format = "es", ...options } = {}) {
  const host = hostOf(files);
  const jobs = pages.map((page) => ({ path: `/site/${page}`, options: { lang: "js", ...options }, host }));
  const site = buildSite(jobs, { format, site: "/site", output: "/site/dist" });
  return {
    ...site,
    html: site.pages.map(({ bytes }) => Buffer.from(bytes).toString()),
    names: [...site.copies, ...site.scripts, ...site.pages].map(({ path }) => path.replace("/site/dist/", "")).sort(),
    messages: site.diagnostics.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`),
  };
}

describe("a page's build", () => {
  test("leaves out a compiled script, unless something may still load it", () => {
    const { names } = built({
      "index.html": ["a", "b", "c", "lang/en"].map((name) => `<script src="${name}.js"></script>`).join(""),
      "about.html": '<script src="b.js"></script>',
      "a.js": 'new Worker("c.js"); load("lang/" + code + ".js");',
      ...{ "b.js": "", "c.js": "", "lang/en.js": "" },
    });
    expect(names).toEqual(["about.html", "b.js", "c.js", "index.html", "index.scripts.js", "lang/en.js"]);
  });

  test("gives each of several pages its own module, under a name that is free", () => {
    const page = '<script src="/lib.js"></script>';
    const files = { "index.html": page, "sub/a b.html": page, "lib.js": "", "Index.Scripts.js": "" };
    const { html, names } = built(files, { pages: ["index.html", "sub/a b.html"] });
    expect(html).toEqual(
      ["index.scripts-2.js", "a%20b.scripts.js"].map((src) => `<script type="module" src="${src}"></script>`),
    );
    expect(names).toEqual([
      "Index.Scripts.js",
      "index.html",
      "index.scripts-2.js",
      "sub/a b.html",
      "sub/a b.scripts.js",
    ]);
  });

  test("takes along a script that stays classic, from a package or from above the folder", () => {
    const { html, names, messages } = built({
      "index.html":
        '<script src="node_modules/p/p.js"></script><script src="../up.js?a&amp;b"></script><link href=".x/s.css">',
      ...{ "node_modules/p/p.js": "", "../up.js": "document.currentScript", ".x/s.css": "" },
    });
    expect(names).toEqual(["index.html", "node_modules/p/p.js", "up.js"]);
    expect(html[0]).toContain('<script src="up.js?a&#38;b">');
    expect(messages).toEqual(["index.html:1:44 script-stays-classic", "index.html:1:90 file-not-copied"]);
  });

  test("leaves a tag that other code looks for, without its running", () => {
    const files = { "index.html": '<script nonce=n data-main="app" src=a.js></script>', "a.js": 'find("data-main")' };
    expect(built(files).html).toEqual([
      '<script type="text/plain" nonce=n data-main="app" src=a.js></script><script type="module" src="index.scripts.js" nonce="n"></script>',
    ]);
  });

  test("compiles the dialect even where its tag stays classic, with a prefix file first", () => {
    const files = {
      "index.html": "<script id=a>class A { var n; } document.write(1)</script><script>2</script>",
      "p.ds": "var first;",
    };
    const { html, scripts } = built(files, { lang: "gtkds", prefix: ["p.ds"] });
    expect(html[0]).toMatch(/^<script id="a" src="index.compiled.js" charset="utf-8"><\/script><script type="module"/);
    expect(scripts.map(({ path, output }) => [path, output.code.includes('"first"')])).toEqual([
      ["/site/dist/index.scripts.js", false],
      ["/site/dist/index.compiled.js", true],
    ]);
  });

  test.each(["es", "iife"])("maps an inline script to the page's own line and column, as %s", (format) => {
    const files = { "index.html": "<p>\r\n<script>document.readyState;\r\n  marker();</script>" };
    const { code, map } = built(files, { format }).scripts[0].output;
    const before = code.slice(0, code.indexOf("marker")).split("\n");
    const place = originalPositionFor(new TraceMap(map), { line: before.length, column: before.at(-1).length });
    expect(place).toMatchObject({ source: "index.html", line: 3, column: 2 });
  });

  test.each([
    ["<p>\n<script>var = 1</script>", {}, "index.html:2:13 syntax"],
    ['<script src="gone.js"></script>', {}, "index.html:1:9 file-not-found"],
    ['<script src="../up.js"></script>', { root: "." }, "index.html:1:9 file-outside-root"],
    ['<script src="%2e%2e/up.js"></script>', { root: "." }, "index.html:1:9 file-outside-root"],
    ['<script>import "./a.ds"</script>', { lang: "gtkds" }, "index.html:1:16 import-unresolved"],
    ['<script>import "./a.js"</script>', { lang: "gtkds", format: "iife" }, "index.html:1:16 import-unresolved"],
  ])("of %j gives nothing but an error", (page, options, message) => {
    expect(built({ "index.html": page, "../up.js": "" }, options)).toMatchObject({ messages: [message], names: [] });
  });

  test("only warns of a broken handler", () => {
    const { diagnostics, html } = built({ "index.html": '<a href="javascript:void()">' });
    expect([diagnostics[0].severity, html]).toEqual(["warning", ['<a href="javascript:void()">']]);
  });
});

describe("the command", () => {
  const FILES = {
    "index.html":
      '<p id="box" onclick="strat(box, late)">\n<script src="a.js"></script><script>start()</script><script type="module">window.late = 1</script>',
    "a.js": "function start() {}",
  };

  test("checks a page's handlers, and lists its scripts", () => {
    const { stdout, stderr } = createProject(FILES).shell("gtkds dump includes index.html; gtkds check index.html");
    expect(stdout).toBe("index.html:2:9: script a.js\nindex.html:2:37: script (inline)\n");
    expect(headlines(stderr)).toEqual(["index.html:1:22: error: 'strat' is not declared"]);
  });

  test("checks several pages from the folder that holds them all, and runs none", () => {
    const project = createProject({ "a.html": "", "sub/b.html": "<script src=/b.js></script>", "b.js": "" });
    expect(project.gtkds("check", "a.html", "sub/b.html")).toMatchObject({ status: 0, stderr: "" });
    expect(JSON.parse(project.gtkds("check", "gone.html", "--json").stdout)).toMatchObject([
      { code: "file-not-found" },
    ]);
    expect(project.gtkds("run", "a.html").stderr).toContain("a page runs in a browser");
  });

  test("does not write over the page, or copy a link that leaves the root", () => {
    const project = createProject(FILES);
    fs.symlinkSync("..", project.path("up"));
    const { stderr } = project.shell(
      "gtkds build index.html --out-dir .; gtkds build index.html --root . --out-dir dist",
    );
    expect(headlines(stderr)).toEqual([
      "index.html:1:1: error: cannot write 'index.html': the build reads it",
      "up:1:1: warning: 'up' is not copied to the output",
    ]);
    expect(project.list("dist")).toEqual(["index.html", "index.scripts.js", "index.scripts.js.map"]);
  });

  test("watches the page, its scripts and its folder", async () => {
    const project = createProject(FILES);
    const child = project.start(CLI, "build", "index.html", "--out-dir", "dist", "--watch");
    const holds = (name, text) => vi.waitFor(() => expect(project.read(name)).toContain(text), 30_000);
    await vi.waitFor(() => expect(child.output).toContain("watching"), 30_000);
    project.write({ "index.html": `${FILES["index.html"]}<script src="b.js"></script>` });
    await vi.waitFor(() => expect(child.output).toContain("cannot find"), 30_000);
    project.write({ "b.js": "added();" });
    await holds("dist/index.scripts.js", "added");
    project.write({ "img/new.txt": "new" });
    await holds("dist/img/new.txt", "new");
  });
});

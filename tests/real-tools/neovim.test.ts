import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { createProject, ROOT } from "../support/project.ts";
import { condaBin } from "./support/conda.ts";

const [, INIT] = /```lua\n(.*?)```/s.exec(fs.readFileSync(path.join(ROOT, "docs/editor.md"), "utf8"));

/** Does what a user would, through Neovim's own commands, and prints what it sees. */
const SESSION = `
local function await(what, holds) assert(vim.wait(60000, holds, 20), "no " .. what) end
local function open(name)
  vim.cmd.edit(name)
  await("server", function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)
end
local function say(...) io.stdout:write(table.concat({ ... }, " "), "\\n") end
local function line(number) return vim.fn.getline(number) end

open("main.ds")
await("finding", function() return #vim.diagnostic.get(0) > 0 end)
local finding = vim.diagnostic.get(0)[1]
say(vim.b.current_syntax, finding.code, line(finding.lnum + 1):sub(finding.col + 1, finding.end_col))

vim.fn.cursor(finding.lnum + 1, finding.col + 1)
vim.lsp.buf.code_action({ apply = true })
await("fix", function() return #vim.diagnostic.get(0) == 0 end)

vim.fn.search("count")
vim.lsp.buf.definition()
await("definition", function() return vim.fn.expand("%:t") == "liste é.ds" end)
say(vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.expand("<cword>"))
open("%")
vim.lsp.buf.rename("size")
await("rename", function() return line(2):find("size") ~= nil end)

open("page.html")
vim.fn.search("save")
vim.lsp.buf.rename("store")
await("rename in a page", function() return line(1):find("store") ~= nil end)
vim.cmd("silent wall")
`;

test("the lines in the manual make Neovim show findings, fix them, go to a definition and rename", () => {
  const project = createProject({
    "init.lua": INIT,
    "session.lua": SESSION,
    "main.ds": 'include "liste é";\r\nvar cart = new List();\r\nprintln("😀", crat);\r\nprintln(cart.count());\r\n',
    "liste é.ds": "class List {\n  function count() { return 7; }\n}\n",
    "page.html": '<button onclick="save()">Save</button>\n<script src="a.js"></script>\n',
    "a.js": "function save() {}\n",
  });
  const folders = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => `XDG_${kind}_HOME="$PWD/.nvim"`).join(" ");
  const { status, stdout, stderr } = project.shell(
    `${folders} '${condaBin("nvim")}/nvim' --headless -u init.lua -l session.lua`,
  );
  expect(status, stderr).toBe(0);
  expect(stdout).toBe("javascript undeclared-name crat\nliste é.ds 2 count\n");
  expect(project.read("main.ds")).toContain('println("😀", cart);\r\nprintln(cart.size());\r\n');
  expect(project.read("a.js")).toBe("function store() {}\n");
  expect(project.gtkds("main.ds").stdout).toContain("\n7\n");
});

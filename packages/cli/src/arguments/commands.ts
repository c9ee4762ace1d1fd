interface CommandHelp {
  usage: string;
  about: string;
  /** Each is a command line and what it does. */
  examples: [string, string][];
}

export const COMMANDS = {
  run: {
    usage: "run SCRIPT [WORDS]",
    about: "Compile and run a script. 'run' and '.ds' may be left off",
    examples: [
      ["gtkds main.ds one two", "run, with two words in 'arguments'"],
      ["gtkds run -Llib -ibase.js main.ds", "search lib, and include base.js first"],
      ["gtkds run --trace-only cart.ds main.ds", "follow what one file does"],
    ],
  },
  build: {
    usage: "build SCRIPT...",
    about: "Write ES modules, a bundle or a site. '-' reads standard input",
    examples: [
      ["gtkds build main.ds -o dist/main.mjs", "one module and its map"],
      ["gtkds build a.js b.js --lang js -o app.mjs", "a row of scripts as one program"],
      ["gtkds build old/*.js --lang js --out-dir esm", "old scripts as modules"],
      ["gtkds build index.html --lang js --out-dir dist", "a page of script tags, as a folder to serve"],
      ["gtkds build main.ds --bundle --format iife --name App -o app.js", "one file for a <script> tag"],
    ],
  },
  migrate: {
    usage: "migrate INPUT... --out-dir DIR",
    about: "Rewrite scripts or a page once, as modules to keep",
    examples: [
      ["gtkds migrate util.js main.js --lang js --out-dir src", "scripts, in their running order"],
      ["gtkds migrate index.html --lang js --exclude 'vendor/**' --out-dir new", "a page, but not its libraries"],
    ],
  },
  check: {
    usage: "check SCRIPT...",
    about: "Find undeclared names and misplaced classes, without running",
    examples: [["gtkds check main.ds", "exit with 1 if there is a finding"]],
  },
  test: {
    usage: "test SCRIPT...",
    about: "Run the unittest blocks",
    examples: [["gtkds test main.ds --coverage", "test, and write coverage/lcov.info"]],
  },
  dump: {
    usage: "dump tokens|ast|includes SCRIPT...",
    about: "Show what the compiler sees",
    examples: [["gtkds dump includes main.ds", "which files make up the program"]],
  },
  lsp: {
    usage: "lsp --stdio",
    about: "Answer an editor, as a language server",
    examples: [],
  },
} satisfies Record<string, CommandHelp>;

export type CommandName = keyof typeof COMMANDS;

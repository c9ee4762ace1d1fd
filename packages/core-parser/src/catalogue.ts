import { LIMITS } from "./limits.ts";

export type Severity = "error" | "warning";

interface Entry {
  severity: Severity;
  /** What causes it and what to do, for the docs. */
  about: string;
  message(...details: string[]): string;
}

const error = (about: string, message: Entry["message"]): Entry => ({ severity: "error", about, message });
const warning = (about: string, message: Entry["message"]): Entry => ({ severity: "warning", about, message });
const mebibytes = (bytes: number): string => `${bytes / 2 ** 20} MiB`;

/** Every diagnostic, by its stable code. */
export const CATALOGUE = {
  usage: error("The command line is wrong. `gtkds --help` lists what is valid.", (why) => why),
  "bad-option": error("An option, in a call or in `gtkds.config.json`, is unknown or has a wrong value.", (why) => why),
  "bad-config": error("`gtkds.config.json` is not a JSON object.", (why) => `invalid configuration: ${why}`),
  "file-not-found": error("No folder on the search path has the file.", (path) => `cannot find '${path}'`),
  "file-unreadable": error(
    "The path is a folder, a pipe or a device, or the system refused to read it.",
    (path, why) => `cannot read '${path}': ${why}`,
  ),
  "file-too-large": error(
    "One file is past the size limit.",
    (path) => `'${path}' is larger than ${mebibytes(LIMITS.fileBytes)}, the limit for one file`,
  ),
  "file-binary": error(
    "The file holds NUL bytes and is no script. UTF-16 with no byte-order mark needs `--encoding utf-16le`.",
    (path) => `'${path}' is a binary file, not a script`,
  ),
  "file-outside-root": error(
    "The file's real path, with links resolved, is outside the `root` folder.",
    (path, root) => `'${path}' is outside the root folder '${root}'`,
  ),
  "file-case": warning(
    "The file was found only by ignoring letter case. Correct the `include`.",
    (written, found) => `'${written}' matches '${found}' only when case is ignored`,
  ),
  "encoding-guessed": warning(
    "The file is not UTF-8 and has no byte-order mark. Name its encoding, or save it as UTF-8.",
    () => "this file is not UTF-8, so it was read as Windows-1252; name its encoding with --encoding",
  ),
  "encoding-invalid": error(
    "The bytes do not fit the encoding that the byte-order mark or `--encoding` names.",
    (path, encoding) => `'${path}' is not valid ${encoding}`,
  ),
  "include-cycle": error("A file includes itself, directly or through others.", (chain) => `include cycle: ${chain}`),
  "include-depth": error(
    "Includes are nested past the limit.",
    () => `includes are nested more than ${LIMITS.includeDepth} deep`,
  ),
  "include-count": error(
    "The program has too many includes, counting each time a file is included.",
    () => `the program has more than ${LIMITS.includes.toLocaleString("en-US")} includes`,
  ),
  "program-too-large": error(
    "The text is past the size limit once includes are expanded.",
    () => `the program is larger than ${mebibytes(LIMITS.expandedLength)} with its includes expanded`,
  ),
  "output-too-large": error(
    "The module or its map would be longer than the engine's longest string. Turn warnings or the trace off, or split the program.",
    () => "the output would be longer than a string can be",
  ),
  syntax: error("The text is not a valid script.", (why) => why),
  "nesting-too-deep": error(
    "Brackets, blocks or functions are nested more deeply than the compiler's stack allows.",
    () => "the code is nested too deeply",
  ),
  redeclared: error(
    "A `let`, `const`, `class` or `import` name is declared again in its scope, perhaps by a second `include`.",
    (name) => `'${name}' has already been declared`,
  ),
  "script-refused": warning(
    "A script of a row declares a name that an earlier one has, and one of the two is a `let`, `const` or `class`. As in a browser, it throws a `SyntaxError` and the next script runs. For `gtkds check` this is an error.",
    (name) => `'${name}' has already been declared by an earlier script, so none of this one will run`,
  ),
  "jobs-delayed": warning(
    "Between two tags, a browser runs the callbacks of settled promises. A row needs a top-level `await` for that, which only the `es` format has.",
    () => "a promise callback that this leaves runs after the last script in this format, and not before the next one",
  ),
  "names-joined": warning(
    "A page's handler or classic script uses a top-level `let`, and the program uses a property of `window` with the same name. A module cannot keep the two apart. Rename one.",
    (name) => `the variable '${name}' and 'window.${name}' are one value once the page is built`,
  ),
  "directive-ignored": warning(
    "A directive of Sprockets or ExtendScript, or an `importScripts`, is left as it is, so the module lacks the files that it names.",
    (directive, why) => `'${directive}' is not followed: ${why}`,
  ),
  "directive-invalid": error(
    "With `--directives`, a directive breaks the rules of its own tool.",
    (directive, why) => `'${directive}' ${why}`,
  ),
  "script-stays-classic": warning(
    "A page's script would not do the same in a module, which has no tag of its own and runs once the page is parsed. It works as before.",
    (which, why) => `${which}: ${why}`,
  ),
  "file-not-copied": warning(
    "A page names a file that is not copied with it: one outside its folder or the root, in `node_modules`, or under a name that starts with a dot.",
    (path) => `'${path}' is not copied to the output`,
  ),
  "export-undeclared": error(
    "An `export` names nothing in the script.",
    (name) => `cannot export '${name}': it is not declared`,
  ),
  "export-duplicate": error("Two `export`s give the same name.", (name) => `'${name}' is exported twice`),
  "class-mixed-members": error(
    "One class has members in both the gtkDS and the ES2015 style.",
    (style, spelling) => `this class has ${style} members, so write '${spelling}'`,
  ),
  "class-constructor": error(
    "A constructor is `async` or a generator.",
    (name) => `the constructor of '${name}' cannot be async or a generator`,
  ),
  "class-super": error(
    "`super(…)` stands outside a constructor, or in a class with no base.",
    () => "'super(…)' is valid only in the constructor of a class that has a base",
  ),
  "class-override": error(
    "A member says `override` in a class with no base.",
    (name, owner) => `'${name}' overrides nothing: '${owner}' has no base`,
  ),
  "class-duplicate-member": warning(
    "A class declares one member twice. The last wins.",
    (name, owner) => `'${name}' is declared twice in '${owner}'; the last one wins`,
  ),
  "class-shared-field": warning(
    "A field's object or array is made once, on the prototype. Assign it in the constructor for one each.",
    (name, owner) => `the value of '${name}' is shared by all instances of '${owner}'`,
  ),
  "undeclared-name": error(
    "`gtkds check`: nothing declares the name, assigns to it or tests it with `typeof`, and no platform has it.",
    (name) => `'${name}' is not declared`,
  ),
  "member-without-this": error(
    "`gtkds check`: a method uses a member's bare name. There is no implicit `this`.",
    (name) => `'${name}' is a member, not a variable`,
  ),
  "class-path-missing": error(
    "`gtkds check`: nothing defines a class's namespace or base.",
    (path) => `'${path}' does not exist`,
  ),
  "used-before-definition": error(
    "`gtkds check`: a class or a namespace is used before the statement that makes it. Classes are never hoisted. In a row, top-level code uses a name that only a later script declares.",
    (path) => `'${path}' is used before it is defined`,
  ),
  "import-unresolved": error(
    "There is no module for an `import`, or a bundle of that format cannot have it.",
    (specifier, why) => `cannot import '${specifier}': ${why}`,
  ),
  "require-unresolved": error(
    "There is no module for a `require`, or a bundle of that format cannot have it. One inside a `try` is left to fail as it runs.",
    (specifier, why) => `cannot require '${specifier}': ${why}`,
  ),
  "require-computed": warning(
    "A bundle holds only the files that a `require` names with a plain string. This one is looked for beside the bundle as it runs.",
    () => "this path is computed, so the bundle does not hold the file that it names",
  ),
  "name-taken": warning(
    "`--name` is a global that the program makes itself. That global stays, and the bundle's exports get no name.",
    (name) =>
      `'${name}' is the script's own global, so '--name' leaves it as it is; another name would hold the exports`,
  ),
  "watch-polling": warning(
    "The system refused to watch a folder, so its files are looked at four times a second. On Linux, raise `fs.inotify.max_user_watches`.",
    (why) => `${why}, so changes are found by polling`,
  ),
  "bundle-failed": error("Rollup could not make the bundle, for the reason given.", (why) => why),
  "tool-version": error(
    "The build tool or test runner is too old for its adapter.",
    (tool, oldest, found) => `gtkds needs ${tool} ${oldest} or later, and this is ${found}`,
  ),
  "needs-node": error(
    "`gtkds run`, `gtkds test` and the loader need Node's module hooks, which Bun lacks. The other commands work there.",
    (what) => `${what} cannot work under Bun; use Node, or run the output of 'gtkds build --bundle'`,
  ),
  "write-failed": error(
    "An output could not be written, or would replace an input or another output. Earlier files stay as they were.",
    (path, why) => `cannot write '${path}': ${why}`,
  ),
  uncaught: error("The script, or one of its tests, threw and nothing caught it.", (thrown) => thrown),
  "test-unfinished": error("A test ran out of time, or ended its process.", (why) => why),
  "no-tests": error("`gtkds test` found no `unittest` block, or none that `--filter` matches.", (why) => why),
} satisfies Record<string, Entry>;

export type DiagnosticCode = keyof typeof CATALOGUE;

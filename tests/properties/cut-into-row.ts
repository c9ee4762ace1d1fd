// Cuts a generated program into a row of scripts, and adds what makes a row differ from one long script.

import { parse } from "acorn";
import fc from "fast-check";
import { markedProgram, spelled } from "./programs.ts";

/** The first four are names that the generated code uses too. */
const sharedName = fc.constantFrom("c", "g", "x", "u", "p1", "p2", "p3");

/** Statements for the top level, with `$` for a name. */
const ADDED = [
  "let $ = 1;",
  "let $;",
  "const $ = function () { return this; };",
  "const [$] = [o.a];",
  "let $ = missing;",
  "class $ { static m() { return $; } }",
  "function $() { return 7; }",
  "var $ = 8;",
  "throw 9;",
  "try { log($); } catch (error) { log(error); }",
  "try { log(typeof $, { $ }); } catch (error) { log(error); }",
  "try { log($()); } catch (error) { log(error); }",
  "try { log($ = function () {}); } catch (error) { log(error); }",
  "try { log($++, [$] = [3]); } catch (error) { log(error); }",
  'log("$" in this);',
  "o.m = function () { return log(typeof $, $); };",
];

const addedStatement = fc.tuple(fc.constantFrom(...ADDED), sharedName);

/** What happens before one top-level statement. */
const seam = fc.record({
  cuts: fc.boolean(),
  isStrict: fc.nat(7).map((roll) => roll === 7),
  added: fc.array(addedStatement, { maxLength: 2 }),
});

function parses(source) {
  try {
    return parse(source, { ecmaVersion: "latest" });
  } catch {
    return undefined;
  }
}

/**
 * The scripts, each valid by itself. There are none if acorn refuses the program. A statement that declares a name
 * again is a script of its own, since V8, against the standard, keeps some of the other names of a script that it refuses.
 */
export function cutIntoRow(source, seams) {
  const statements = parses(source)?.body ?? [];
  const isTaken = (name) => source.includes(`function ${name}(`) || !parses(`let ${name}; ${source}`);
  const taken = ["c", "g", "x", "u"].filter(isTaken);
  const scripts = [""];
  let declarations = "";
  const add = (text) => {
    // What a strict script cannot take starts the next one.
    if (parses(scripts.at(-1) + text)) scripts[scripts.length - 1] += text;
    else scripts.push(text);
  };
  for (const [index, { start }] of statements.entries()) {
    const { cuts, isStrict, added } = seams[index % seams.length];
    if (cuts) scripts.push(isStrict ? '"use strict";\n' : "");
    for (const [template, wanted] of added) {
      const name = /^(?:let|const|class)/.test(template) && taken.includes(wanted) ? "p1" : wanted;
      const text = `${template.replaceAll("$", name)}\n`;
      if (parses(declarations + text)) {
        declarations += text;
        add(text);
        // Whether a `let` may follow a `var` depends on what has run, so only a clash with an earlier `let` is made.
      } else if (!parses(`${declarations}var ${name};`)) scripts.push(`log("refused"); ${text}`, "");
    }
    add(source.slice(start, statements[index + 1]?.start));
  }
  return scripts.filter((script) => script !== "");
}

/** A generated program as a list of scripts' texts. */
export const generatedRow = fc
  .tuple(markedProgram, fc.array(seam, { minLength: 1, maxLength: 12 }))
  .map(([marked, seams]) => cutIntoRow(spelled(marked), seams));

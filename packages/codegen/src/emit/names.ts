import { type ast, nextTokenStart, operatorStart } from "@gtkds/core-parser";
import { Layer } from "../marks.ts";
import { detourTests, isAssignable, readParts, targetPrefix, targetText } from "./access.ts";
import { type Emitter, type Emitters, objectKey, quote } from "./emitter.ts";

/** The name stays in place where it can, so that the map points at it. */
function respell(out: Emitter, node: ast.Identifier, before: string, spelled: string, behind: string): void {
  if (spelled !== node.name) out.replace(node.start, node.end, spelled);
  out.wrap(node, before, behind, Layer.own);
}

function keepInitializedOnly(out: Emitter, node: ast.VariableDeclaration, kept: ast.VariableDeclarator[]): void {
  out.replace(node.start, kept[0].start, "");
  let previous: ast.VariableDeclarator | undefined;
  let skipped = false;
  for (const declarator of node.declarations) {
    if (!declarator.init) skipped = true;
    else {
      if (previous && skipped) out.replace(previous.end, declarator.start, ", ");
      if (declarator.id.type === "ObjectPattern") out.wrap(declarator, "(", ")", Layer.operand);
      previous = declarator;
      skipped = false;
    }
  }
  out.replace(kept[kept.length - 1].end, node.declarations[node.declarations.length - 1].end, "");
}

export const nameEmitters = {
  // yield  →  yield_$
  rename(out, { node, spelled }) {
    if (spelled !== node.name) out.replace(node.start, node.end, spelled);
  },

  // { name }  →  { name: name }
  shorthand(out, { node, isImport }) {
    out.wrap(node, isImport ? `${node.name} as ` : `${objectKey(node.name)}: `, "", Layer.key);
  },

  // with (o) f(x)  →  (_$withHas(_$with1, "f") ? _$withReceiver(_$with1.f, _$with1, "f") : f)(…)
  read(out, { node, access, call, explains }) {
    const missing = explains ? `${out.scope.helper("uncallable")}(${quote(node.name)})` : undefined;
    const [before, behind] = readParts(out.scope, access, call, missing);
    respell(out, node, before, access.spelled, behind);
  },

  // for (key in o)  →  for (_$global.key in o)
  target(out, { node, access, check }) {
    if (isAssignable(access) && check === null) respell(out, node, targetPrefix(out.scope, access), access.spelled, "");
    else out.replace(node.start, node.end, targetText(out.scope, access, check));
  },

  // delete name  →  _$deleteLoosely(_$global, "name"), or false for a variable
  "name-operator"(out, { node, access }) {
    const { scope } = out;
    const { name, spelled, read, isGlobal } = access;
    const isTypeof = node.operator === "typeof";
    const on = (object: string): string =>
      isTypeof ? `typeof ${object}.${name}` : `${scope.helper("deleteLoosely")}(${object}, ${quote(name)})`;
    const isProperty = isTypeof ? read === "property" || read === "required" : isGlobal;
    const last = isProperty ? on(scope.global) : isTypeof ? `typeof ${spelled}` : "false";
    const tests = detourTests(scope, access, ({ object }) => on(object));
    out.replace(node.start, node.end, tests ? `(${tests}${last})` : last);
  },

  // _$global.f = function () {}  →  _$global.f = { f: function () {} }.f
  "keep-name"(out, { node, name }) {
    out.wrap(node, `{ ${objectKey(name)}: `, ` }.${name}`, Layer.name);
  },

  // this  →  _$this
  receiver(out, { node, receiver, isDeleted }) {
    const text = out.scope.receiver(receiver);
    // A module cannot `delete` a plain name.
    out.replace(node.start, node.end, isDeleted ? `(0, ${text})` : text);
  },

  // var a = 1, b, c = 2;  →  a = 1, c = 2;
  "var-to-assignments"(out, { node, loop, isAlone }) {
    const [first] = node.declarations;
    const kept = node.declarations.filter(({ init }) => init);
    if (loop?.type === "ForInStatement" || loop?.type === "ForOfStatement") {
      out.replace(node.start, first.start, "");
      // `for (async of …)` would start an arrow function.
      if (!first.init && first.id.type === "Identifier" && first.id.name === "async")
        out.wrap(first, "(", ")", Layer.operand);
    } else if (kept.length > 0) keepInitializedOnly(out, node, kept);
    else if (loop) out.replace(node.start, node.end, "");
    else out.replaceStatement(node, isAlone ? ";" : "");
  },

  // for (var i = 0 in o)  →  for (i in (i = 0, o))
  "for-in-initializer"(out, { loop, target }) {
    const keyword = operatorStart(out.text, loop.left.end);
    out.wrap(
      { start: loop.left.start, end: loop.right.end },
      `${targetText(out.scope, target, null)} in (`,
      ")",
      Layer.operand,
    );
    out.replace(loop.left.end, keyword + "in".length, ",");
  },

  // with (o) body  →  { const _$with1 = _$requireObject(o); body }
  with(out, { node, object }) {
    let headEnd = node.object.end;
    for (let next = nextTokenStart(out.text, headEnd); next < node.body.start; next = nextTokenStart(out.text, headEnd))
      headEnd = next + 1;
    out.replace(
      node.start,
      nextTokenStart(out.text, node.start + "with".length),
      `const ${object} = ${out.scope.helper("requireObject")}`,
    );
    out.wrapArgument(node.object, "", "");
    out.wrap({ start: node.start, end: headEnd }, "", ";", Layer.operand);
    out.wrap(node, "{ ", " }", Layer.statement);
  },
} satisfies Emitters;

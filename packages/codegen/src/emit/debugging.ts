import { Layer } from "../marks.ts";
import type { Emitters } from "./emitter.ts";

export const debuggingEmitters = {
  // f();  →  _$frame.step(7); f();
  step(out, { node, position, place, traced }) {
    const step = `${out.scope.frame}.${traced ? "step" : "at"}(${place})`;
    if (position === "test") out.wrap(node, `(${step}, `, ")", Layer.operand);
    else if (position === "alone") out.wrap(node, `{ ${step}; `, " }", Layer.step);
    else out.wrap(node, `${step}; `, "", Layer.step);
  },

  // f()  →  (_$frame.back(_$frame.at(7), f()))
  "call-place"(out, { node, place }) {
    const { frame } = out.scope;
    out.wrap(node, `(${frame}.back(${frame}.at(${place}), `, "))", Layer.observe);
  },

  // x = 1  →  _$frame.assigned(7, x = 1)
  "trace-value"(out, { node, event, change, isOwn, place }) {
    out.wrapArgument(
      node,
      `${out.scope.frame}.${event}(${place}, `,
      change ? `, ${change})` : ")",
      isOwn ? Layer.observe : Layer.operand,
    );
  },

  // return;  →  return _$frame.returns(7);
  "trace-bare-return"(out, { node, place }) {
    out.wrap(
      { start: node.start, end: node.start + "return".length },
      "",
      ` ${out.scope.frame}.returns(${place})`,
      Layer.operand,
    );
  },

  // throw "no"  →  throw _$throwing(_$places, 7, "no")
  "locate-throw"(out, { node, place }) {
    out.wrapArgument(node, `${out.scope.helper("throwing")}(${out.scope.places}, ${place}, `, ")");
  },

  // assert(a)  →  _$assertAt(_$places, 7)(a)
  assert(out, { node, place }) {
    out.replace(node.start, node.end, `${out.scope.helper("assertAt")}(${out.scope.places}, ${place})`);
  },

  // unittest "name" { … }  →  _$unittest(_$places, 7, async () => { … });
  unittest(out, { node, place }) {
    out.replace(
      node.start,
      node.test.start,
      `${out.scope.helper("unittest")}(${out.scope.places}, ${place}, async () => `,
    );
    out.wrap(node, "", ");", Layer.statement);
  },
} satisfies Emitters;

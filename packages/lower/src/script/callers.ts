import type { ast } from "@gtkds/core-parser";
import { isWrite, type WrittenFunction } from "../analysis/model.ts";
import { displayName, engineName, isPlainFunction, staticKey } from "../analysis/queries.ts";
import type { Lowering } from "../lowering.ts";
import { type ActivationRead, activationReads } from "./activation-reads.ts";
import { lowerArguments } from "./arguments.ts";
import { type Self, selves } from "./self.ts";

declare module "../plan.ts" {
  interface Rewrites {
    activation: { node: ast.Expression };
  }
  interface Brackets {
    "call-record": { self: Self };
  }
}

function lastNameOfObject({ object }: ActivationRead): string | undefined {
  if (object.type === "MemberExpression") return staticKey(object.property, object.computed);
  return object.type === "Identifier" ? object.name : undefined;
}

/** `fn.caller` and `fn.arguments`. A module's functions hide both, so each records its calls, if the program asks for them. */
export function lowerCallers(lowering: Lowering): void {
  // That feature knows where `arguments.callee` is used, so it must be the first to ask how a function names itself.
  lowering.need(lowerArguments);
  const { activations, functions, hasArgumentsKey } = lowering.analysis;
  const reads = lowering.need(activationReads);
  const callerReads = reads.filter(({ name }) => name === "caller");
  let argumentsReads = reads.filter(({ name }) => name === "arguments");
  if (callerReads.length + argumentsReads.length === 0) return;
  let recorded = functions.filter(({ kind, node, isAsm }) => kind === "function" && isPlainFunction(node) && !isAsm);
  if (
    recorded.every(({ strict }) => strict) &&
    argumentsReads.concat(callerReads).every(({ context }) => context.strict)
  )
    return;

  const isOwnProperty =
    hasArgumentsKey ||
    activations.some(({ node, use }) => isWrite(use) && staticKey(node.property, node.computed) === "arguments");
  if (callerReads.length === 0 && isOwnProperty) {
    // Syntax trees and messages have an `arguments` too. In such a program, only a read from a function's name counts.
    const lastName = (info: WrittenFunction): string => engineName(info) || displayName(info).replace(/.*\./, "");
    const asked = new Set(argumentsReads.map(lastNameOfObject));
    recorded = recorded.filter((info) => !info.strict && (asked.has(lastName(info)) || asked.has("callee")));
    const known = new Set(["callee", ...recorded.map(lastName)]);
    argumentsReads = argumentsReads.filter((site) => known.has(lastNameOfObject(site) ?? ""));
  }
  for (const info of recorded) {
    lowering
      .bodyOf(info)
      .brackets.push({ kind: "call-record", self: info.strict ? null : lowering.need(selves).of(info) });
  }
  for (const { object, context } of [...callerReads, ...argumentsReads])
    lowering.add(context, { kind: "activation", node: object });
}

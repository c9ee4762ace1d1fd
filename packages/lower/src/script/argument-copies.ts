import type { ast } from "@gtkds/core-parser";
import { type Binding, NEVER, type Reference, type WrittenFunction } from "../analysis/model.ts";
import type { Lowering } from "../lowering.ts";
import { activationReads } from "./activation-reads.ts";
import type { ArgumentsIndex } from "./arguments-index.ts";
import { parameterNames } from "./parameters.ts";

declare module "../plan.ts" {
  interface Rewrites {
    "sync-arguments": { node: ast.Identifier; parameters: (string | null)[] };
    "sync-parameters": { node: ast.Node; parameters: string[] };
  }
}

const isWritten = ({ writes, functions }: Binding): boolean => writes > 0 || functions !== null;

/** Ties `arguments` to plain parameters by copying between the two at each use, which is far faster than a proxy. */
export class ArgumentCopies {
  readonly hasWrittenParameter: boolean;
  readonly #lowering: Lowering;
  readonly #info: WrittenFunction;
  readonly #index: ArgumentsIndex;
  readonly #parameters: Binding[];

  constructor(lowering: Lowering, info: WrittenFunction, index: ArgumentsIndex) {
    this.#lowering = lowering;
    this.#info = info;
    this.#index = index;
    this.#parameters = info.node.params.map((node) => info.body.lookUp((node as ast.Identifier).name) as Binding);
    this.hasWrittenParameter = this.#parameters.some(isWritten);
  }

  /** Returns false, and adds nothing, if copies cannot do it. */
  tryToAdd(readers: Reference[], writers: Reference[], parameterWrites: Reference[]): boolean {
    const lowering = this.#lowering;
    const parameters = this.#parameters;
    const copiedIn = this.hasWrittenParameter ? [...readers, ...writers] : [];
    const copiedOut = parameters.length > 0 ? writers : [];
    // `f.arguments` reads the same object, and shows what the call was given.
    if (copiedIn.length + writers.length > 0 && lowering.need(activationReads).length > 0) return false;
    if (![...copiedIn, ...copiedOut].every((use) => this.#canCopyAt(use, parameterWrites))) return false;

    const names = parameterNames(lowering, this.#info);
    const written = names.map((name, position) => (isWritten(parameters[position]) ? name : null));
    for (const { node, context } of copiedIn)
      lowering.add(context, { kind: "sync-arguments", node, parameters: written });
    for (const use of copiedOut) {
      const node = this.#index.writeThrough(use) as ast.Node;
      lowering.useTemporaries(use.context, node, [lowering.names.value]);
      lowering.add(use.context, { kind: "sync-parameters", node, parameters: names });
    }
    // A write to `arguments` now changes the parameters too, so other features must not trust what they see assigned to
    // them.
    for (const parameter of copiedOut.length > 0 ? parameters : []) {
      parameter.writes++;
      parameter.lastUnknownWrite = NEVER;
    }
    return true;
  }

  /** A copy works only if no inner variable hides a parameter, and none can change between the copy and the use. */
  #canCopyAt(use: Reference, parameterWrites: Reference[]): boolean {
    const { start, end } = this.#index.writeThrough(use) ?? use.parent;
    const { owner, scope } = use.context;
    return (
      owner === this.#info &&
      this.#parameters.every(
        (parameter) => scope.lookUp(parameter.name) === parameter && !parameter.writtenElsewhere,
      ) &&
      !parameterWrites.some(({ node }) => node.start >= start && node.end <= end)
    );
  }
}

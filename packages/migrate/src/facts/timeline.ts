import type { ast } from "@gtkds/core-parser";
import { type Analysis, assignmentIn, type Context, type FunctionInfo, type Site } from "@gtkds/lower";
import { append, firstWhere, groupBy, spread, wordSet } from "../lists.ts";
import type { Units } from "../units.ts";
import { calleeName } from "./receivers.ts";
import { type Call, type Cell, isFunctionCell, UNKNOWN, type ValueFlow } from "./value-flow.ts";

const NEVER = Number.POSITIVE_INFINITY;
/** A search that gets longer than this gives up, so that many searches take linear time. */
const LONGEST_SEARCH = 500;

/** Built-ins that run no code of the program, except for a function that they are given. */
const QUIET = new Set([
  ...[Math, Array.prototype, String.prototype, Number.prototype, Date.prototype, RegExp.prototype, JSON, Map.prototype]
    .flatMap((owner) => Object.getOwnPropertyNames(owner))
    .filter((name) => name !== "constructor"),
  ...wordSet(`Array Boolean Date Error Map Number Object RegExp Set String TypeError isFinite isNaN parseFloat parseInt
    isArray hasOwnProperty fromCharCode now freeze create log warn error info print println getElementById querySelector
    querySelectorAll getElementsByTagName getElementsByClassName createElement createTextNode getAttribute setAttribute
    getItem setItem getContext beginPath closePath moveTo lineTo arc stroke fillRect clearRect strokeRect fillText
    drawImage save restore translate rotate scale`),
]);
/** These only keep the function that they are given, for later. */
const DEFERRING = wordSet("setTimeout setInterval requestAnimationFrame addEventListener then");

/** When code may run. A moment is the number of a top-level statement, in running order. */
export class Timeline {
  readonly #flow: ValueFlow;
  readonly #units: Units;
  readonly #top: FunctionInfo;
  readonly #callsByOwner: Map<FunctionInfo, Call[]>;
  readonly #callsByMoment = new Map<number, Call[]>();
  readonly #callingMoments: number[];
  /** What code that is not followed may call. */
  readonly #escaped: Cell[] = [];
  /** Getters, setters and `valueOf`s, which run with no call in sight. */
  readonly #implicit: Cell[] = [".valueOf", ".toString"];
  readonly #reachedByUnknown: Set<Cell>;
  readonly #reachedImplicitly: Set<Cell>;
  readonly #mayRunFrom: Map<Cell, number>;
  readonly #isReachedFrom: Map<Cell, number>;
  readonly #isCalledFrom: Map<Cell, number>;

  /** `mentioned` are the words in the program's strings, by which text that is evaluated may call a function. */
  constructor(analysis: Analysis, flow: ValueFlow, units: Units, mentioned: Set<string>) {
    this.#flow = flow;
    this.#units = units;
    this.#top = analysis.top;
    this.#callsByOwner = groupBy(flow.calls, ({ site }) => runnerOf(site.context));
    for (const call of this.#callsByOwner.get(analysis.top) ?? [])
      if (units.isMigrated(call.site.context.inclusion)) append(this.#callsByMoment, this.momentOf(call.site), call);
    this.#callingMoments = [...this.#callsByMoment]
      .filter(([, calls]) => calls.flatMap(this.#mayCall).length > 0)
      .map(([moment]) => moment);
    this.#findEscaped(analysis, mentioned);
    const implicit = this.#implicit.flatMap((cell) => (isFunctionCell(cell) ? [cell] : flow.sourcesOf(cell)));
    this.#reachedByUnknown = new Set(spread<Cell>([UNKNOWN], this.#mayLeadTo));
    this.#reachedImplicitly = new Set(spread(implicit.filter(isFunctionCell), this.#mayLeadTo));
    this.#mayRunFrom = this.#firstMoments(this.#mayCall, this.#mayLeadTo);
    this.#isReachedFrom = this.#firstMoments(this.#mayCall, this.#isFollowedTo);
    this.#isCalledFrom = this.#firstMoments(this.#callsByName, this.#leadsTo);
  }

  momentOf({ node, context }: Site<ast.Node>): number {
    return this.#units.locate(context.inclusion, node.start).moment;
  }

  /** The first moment at which a place may be reached. */
  earliest(site: Site<ast.Node>): number {
    const runner = runnerOf(site.context);
    if (runner === this.#top) return this.momentOf(site);
    const called = this.#reachedImplicitly.has(runner) ? 0 : (this.#mayRunFrom.get(runner) ?? NEVER);
    return Math.max(called, this.#madeAt(site));
  }

  /** The same, but counting only calls of functions by their names. */
  earliestByName(site: Site<ast.Node>): number {
    return this.#firstMomentOf(site, this.#isCalledFrom);
  }

  /** The same, but counting only the calls whose functions are followed. */
  earliestFollowed(site: Site<ast.Node>): number {
    return this.#firstMomentOf(site, this.#isReachedFrom);
  }

  callsAt(moment: number): Call[] {
    return this.#callsByMoment.get(moment) ?? [];
  }

  /** Whether the statements from `start` up to `end` may run any function of the program. */
  hasCallsBetween(start: number, end: number): boolean {
    const next = this.#callingMoments[firstWhere(this.#callingMoments, (moment) => moment >= start)];
    return next < end || (start < end && this.#reachedImplicitly.size > 0);
  }

  callsIn(info: FunctionInfo): Call[] {
    return this.#callsByOwner.get(info) ?? [];
  }

  /** Every function that these calls lead to, as far as values are followed. */
  reachedFrom(calls: Call[]): Set<Cell> {
    return new Set(spread(calls.flatMap(this.#mayCall), this.#isFollowedTo));
  }

  /** Makes a test of whether some calls may lead to one of the functions. */
  mayReach(targets: Set<FunctionInfo>): (calls: Call[]) => boolean {
    const isImplicit = [...targets].some((info) => this.#reachedImplicitly.has(info));
    const hasEscaped = [...targets].some((info) => this.#reachedByUnknown.has(info));
    return (calls) => {
      let steps = 0;
      const next = (cell: Cell): Cell[] => {
        const cells = cell === UNKNOWN || steps > LONGEST_SEARCH ? [] : this.#mayLeadTo(cell);
        steps += cells.length;
        return steps > LONGEST_SEARCH ? [] : cells;
      };
      if (isImplicit || targets.size === 0) return isImplicit;
      const reached = spread(calls.flatMap(this.#mayCall), next);
      const isTarget = (cell: Cell): boolean => (cell === UNKNOWN ? hasEscaped : targets.has(cell as FunctionInfo));
      return steps > LONGEST_SEARCH || reached.some(isTarget);
    };
  }

  #firstMomentOf(site: Site<ast.Node>, moments: Map<Cell, number>): number {
    const runner = runnerOf(site.context);
    return runner === this.#top ? this.momentOf(site) : Math.max(moments.get(runner) ?? NEVER, this.#madeAt(site));
  }

  #madeAt(site: Site<ast.Node>): number {
    const { unit, statement, moment } = this.#units.locate(site.context.inclusion, site.node.start);
    const isHoisted = /^(?:FunctionDeclaration|Export)/.test(statement.type);
    return isHoisted ? this.#units.startOf(unit.script) : moment;
  }

  #findEscaped({ functions, references, top }: Analysis, mentioned: Set<string>): void {
    const definesProperties = this.#flow.calls.some(({ callee }) =>
      /^(?:definePropert|create$|Proxy$)/.test(calleeName(callee) ?? ""),
    );
    for (const info of functions) {
      const { node, holder } = info;
      const isCalledAtOnce = holder?.type === "CallExpression" && holder.callee === node;
      const hasName = node.type === "FunctionDeclaration" || assignmentIn(holder)?.target.type === "Identifier";
      if (!isCalledAtOnce && !hasName) this.#escaped.push(info);
      const isAccessor = holder && "kind" in holder && /^[gs]et$/.test(holder.kind);
      const isInDescriptor = holder?.type === "Property" && /^[gs]et$/.test(calleeName(holder.key) ?? "");
      if (isAccessor || (isInDescriptor && definesProperties)) this.#implicit.push(info);
    }
    for (const reference of references) {
      const { use, node } = reference;
      const isPassedOn = use === "value" || use === "test" || use === "path" || mentioned.has(node.name);
      if (isPassedOn) this.#escaped.push(this.#flow.cellOf(reference));
    }
    for (const binding of top.body.bindings?.values() ?? []) {
      if (mentioned.has(binding.name)) this.#escaped.push(binding);
    }
  }

  readonly #mayCall = ({ site, callee, values }: Call): Cell[] => {
    const flow = this.#flow;
    const name = calleeName(callee) ?? "";
    const owner = callee.type === "MemberExpression" ? flow.referenceAt(callee.object, site.context) : undefined;
    const isOnBuiltIn = owner?.binding === null && /^(?:JSON|Math|console)$/.test(owner.node.name);
    const cells = isOnBuiltIn ? [] : flow.sources(callee, site.context);
    const isForeign = (cell: Cell): boolean => !isFunctionCell(cell) && !flow.holds.has(cell);
    if (DEFERRING.has(name)) return cells.filter((cell) => !isForeign(cell));
    if (!QUIET.has(name)) return cells;
    const given = values.filter(({ type }) => type === "Identifier" || type.endsWith("FunctionExpression"));
    const callbacks = given.flatMap((value) => flow.functionsOf(value, site.context));
    const takesCallback = /^(?:forEach|map|filter|some|every|find|reduce|sort|replace|flatMap)/.test(name);
    const passed = takesCallback ? values.flatMap((value) => flow.sources(value, site.context)) : callbacks;
    return [...cells.filter((cell) => !isForeign(cell)), ...passed];
  };

  readonly #mayLeadTo = (cell: Cell): Cell[] => {
    if (cell === UNKNOWN) return this.#escaped;
    if (isFunctionCell(cell)) return this.callsIn(cell).flatMap(this.#mayCall);
    const sources = this.#flow.holds.get(cell) ?? [UNKNOWN];
    // `window.start()` may call a top-level function.
    const variable = typeof cell === "string" && cell.startsWith(".") && this.#top.body.bindings?.get(cell.slice(1));
    return variable ? [...sources, variable] : sources;
  };

  readonly #isFollowedTo = (cell: Cell): Cell[] => (cell === UNKNOWN ? [] : this.#mayLeadTo(cell));

  readonly #callsByName = ({ site, callee }: Call): Cell[] => this.#flow.functionsOf(callee, site.context);

  readonly #leadsTo = (cell: Cell): Cell[] => this.callsIn(cell as FunctionInfo).flatMap(this.#callsByName);

  #firstMoments(startsOf: (call: Call) => Cell[], next: (cell: Cell) => Cell[]): Map<Cell, number> {
    const moments = new Map<Cell, number>();
    const seen = new Set<Cell>();
    for (const [moment, calls] of this.#callsByMoment)
      for (const cell of spread(calls.flatMap(startsOf), next, seen)) moments.set(cell, moment);
    return moments;
  }
}

/** The function that the code is in. A class's fields count as part of the code that makes the class. */
export function runnerOf({ owner }: Context): FunctionInfo {
  return owner.kind === "initializer" ? runnerOf(owner.outside as Context) : owner;
}

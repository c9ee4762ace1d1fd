import { type Analysis, isWrite, type MemberSite } from "./model.ts";
import { STANDARD_GLOBALS } from "./names.ts";
import { originsOf } from "./origins.ts";
import { staticKey } from "./queries.ts";

const members = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Members that every engine has had since ES5, by the global that has them. */
const OF_GLOBALS = new Map([
  ["Array", members("isArray prototype")],
  ["Date", members("now prototype")],
  ["Error", members("prototype")],
  ["Function", members("prototype")],
  ["JSON", members("parse stringify")],
  ["Math", members("E LN2 PI abs atan atan2 ceil cos exp floor log max min pow random round sin sqrt tan")],
  ["Number", members("MAX_VALUE prototype")],
  ["Object", members("create defineProperty freeze getPrototypeOf keys prototype")],
  ["RegExp", members("prototype")],
  ["String", members("fromCharCode prototype")],
]);
const OF_ARRAYS = members("concat indexOf join length pop push reverse shift slice sort splice unshift");
const OF_FUNCTIONS = members("apply call");
const OF_PATTERNS = members("exec test");

/** Tells the lookups that cannot give `undefined`, such as `Math.floor` or the `length` of an array of the program's own. */
export class KnownMembers {
  /** The program may have removed or replaced a member of one of these names. */
  readonly #changed = new Set<string | undefined>();
  readonly #kinds = new Map<object, ReadonlySet<string> | undefined>();

  constructor(analysis: Analysis) {
    for (const { node, use } of analysis.members)
      if (isWrite(use) || use === "delete") this.#changed.add(staticKey(node.property, node.computed));
    for (const { node, use } of analysis.undeclared) if (isWrite(use) || use === "delete") this.#changed.add(node.name);
  }

  has(site: MemberSite): boolean {
    const { node, use } = site;
    const key = staticKey(node.property, node.computed);
    if (key === undefined || use === "new" || !this.#membersOf(site, key)?.has(key)) return false;
    // An array and a built-in keep these, whatever is written to them.
    if (key === "length" || key === "prototype") return use !== "callee";
    return !this.#changed.has(key) && (use !== "callee" || key !== key.toUpperCase());
  }

  #membersOf({ node, object }: MemberSite, key: string): ReadonlySet<string> | undefined {
    if (!object) {
      if (node.object.type === "ArrayExpression") return OF_ARRAYS;
      if (node.object.type === "FunctionExpression") return OF_FUNCTIONS;
      return node.object.type === "Literal" && "regex" in node.object ? OF_PATTERNS : undefined;
    }
    const { binding, detours } = object;
    const { name } = object.node;
    if (detours || binding?.isGlobal) return undefined;
    if (!binding) return STANDARD_GLOBALS.has(name) && !this.#changed.has(name) ? OF_GLOBALS.get(name) : undefined;
    if (!OF_ARRAYS.has(key) && !OF_FUNCTIONS.has(key)) return undefined;
    if (!this.#kinds.has(binding)) {
      const [origin, other] = originsOf(binding);
      this.#kinds.set(
        binding,
        other ? undefined : origin === "array" ? OF_ARRAYS : origin === "function" ? OF_FUNCTIONS : undefined,
      );
    }
    return this.#kinds.get(binding);
  }
}

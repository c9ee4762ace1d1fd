import { isUnsure } from "../mentions/family.ts";
import type { Mention } from "../mentions/mention.ts";
import { builtInMembers, Outside } from "../values/built-ins.ts";
import { isLibrary } from "../values/libraries.ts";
import { Thing, type Value } from "../values/model.ts";
import { at, Refusal, type Renaming } from "./refusal.ts";

/** The engine looks for these on any object, with no mention in the text. */
const PROTOCOL_NAMES: ReadonlySet<string> = new Set(["then", "toJSON", "length", "prototype", "__proto__"]);

function describe({ kind, name }: Thing): string {
  if (kind === "instance" || kind === "prototype" || kind === "collection") return name ? `a '${name}'` : "its object";
  return name ? `'${name}'` : "its object";
}

function unsureRefusal(mention: Mention): Refusal {
  return new Refusal(
    `nothing shows what object has '${mention.name}' at ${at(mention)}; a JSDoc @param or @type comment can say`,
  );
}

/** Each use must be certain: one that is renamed must never reach another object, and one that is not, never ours. */
function checkUses({ model, mentions, from, to }: Renaming, owners: ReadonlySet<Value>): void {
  for (const mention of mentions) {
    const { receivers, sharing, role } = mention;
    if (sharing === "with")
      throw new Refusal(`'${from}' at ${at(mention)} is inside 'with', where it may be the property or a variable`);
    if (isUnsure(mention)) throw unsureRefusal(mention);
    const isForeign = (value: Value): boolean =>
      value instanceof Outside &&
      (!value.isPrimitive || [from, to].some((name) => value.member(name) || model.values.heap.extensions.has(name)));
    if (role !== "comment" && receivers?.values.some(isForeign))
      throw new Refusal(`'${from}' at ${at(mention)} may belong to an object that the program does not make`);
  }
  if (owners.size === 0) return;
  const inherits = (value: Value): boolean => value instanceof Thing && value.lineage().some((one) => owners.has(one));
  const taken = model.tracedNamed(to).find(({ receivers }) => receivers?.values.some(inherits));
  const inherited = [...owners]
    .flatMap((owner) => (owner as Thing).lineage())
    .find((one) => one instanceof Thing && one.has(to));
  const clash =
    taken ?? (inherited && model.tracedNamed(to).find(({ receivers }) => receivers?.values.includes(inherited)));
  if (clash) throw new Refusal(`'${to}' is already used on the same object, at ${at(clash)}`);
  // A function of a library that nothing calls is not going to be called with an object of the program.
  const unsure = [...model.tracedNamed(from), ...model.tracedNamed(to)].find(
    (one) => isUnsure(one) && !isLibrary(one.inclusion),
  );
  if (unsure) throw unsureRefusal(unsure);
}

function checkOwner({ from, to }: Renaming, owner: Thing): void {
  const { escapesAt, listedAt } = owner;
  const builtIns = owner.lineage().filter((base) => base instanceof Outside);
  const builtIn = [from, to].find((name) => builtIns.some((base) => base.member(name)));
  if (builtIn) throw new Refusal(`${describe(owner)} inherits '${builtIn}' from a built-in`);
  // No other code can spell a private name.
  if (from.startsWith("#")) return;
  if (escapesAt === "lost") throw new Refusal(`${describe(owner)} goes to too many places to follow`);
  if (escapesAt === "library") throw new Refusal(`${describe(owner)} belongs to a library, or is kept by one`);
  if (escapesAt === "remote") throw new Refusal(`${describe(owner)} seems to be meant for a script from another host`);
  if (escapesAt)
    throw new Refusal(
      `${describe(owner)} is handed to code outside the program at ${at(escapesAt)}, which may use '${from}'`,
    );
  if (listedAt && owner.has(from))
    throw new Refusal(`the property names of ${describe(owner)} become data at ${at(listedAt)}`);
}

/** What keeps a property from being renamed. */
export function checkProperty(renaming: Renaming): void {
  const { mentions, meanings, from, to } = renaming;
  if (!mentions.some(({ receivers }) => receivers)) return;
  const owners = new Set([...meanings].filter((meaning) => meaning instanceof Thing));
  const special = [from, to].find((name) => PROTOCOL_NAMES.has(name) || builtInMembers("Object").has(name));
  if (special) throw new Refusal(`JavaScript gives a property named '${special}' a meaning of its own`);
  for (const owner of owners) checkOwner(renaming, owner);
  checkUses(renaming, owners);
  if (meanings.size === owners.size && ![...owners].some((owner) => owner.has(from)))
    throw new Refusal(`nothing in the program defines '${from}' on that object`);
}

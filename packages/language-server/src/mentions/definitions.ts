import { Thing, type Value } from "../values/model.ts";
import { familyIn } from "./family.ts";
import type { Mention } from "./mention.ts";
import type { Model } from "./model.ts";

/** The declarations among them. Failing those, the assignments that give a function or an object, or else any. */
function strongest(mentions: Mention[]): Mention[] {
  const writes = mentions.filter(({ role }) => role === "write");
  const tiers = [
    mentions.filter(({ role }) => role === "declaration"),
    writes.filter(({ value }) => /Function|Class|Object/.test(value?.type ?? "")),
    writes.slice(0, 1),
  ];
  return tiers.find((tier) => tier.length > 0) ?? [];
}

/** Where the property that `receiver` has under this name is defined, from the nearest owner to the farthest. */
export function definitionsAlong(model: Model, receiver: Thing, name: string): { owner: Thing; mentions: Mention[] }[] {
  const named = model.values.heap.mentions.get(name) ?? [];
  const found = receiver.lineage().flatMap((owner) => {
    if (!(owner instanceof Thing) || !owner.has(name)) return [];
    const holds = ({ receivers }: Mention): boolean =>
      receivers?.index?.has(owner) ?? Boolean(receivers?.values.includes(owner));
    return { owner, mentions: strongest(named.filter(holds)) };
  });
  // `this.paid = true` assigns to an instance, but `var paid;` in its class is the definition.
  const declared = found.filter(({ mentions }) => mentions[0]?.role === "declaration");
  const isAssignedField = ({ owner, mentions }: (typeof found)[number]): boolean =>
    owner.kind === "instance" && mentions[0]?.role !== "declaration" && declared.length > 0;
  return found.filter((one) => one.mentions.length > 0 && !isAssignedField(one));
}

/** `this` in a method is also each descendant, but the name there means the method's own class's member. */
function withoutDescendants(receivers: Value[], has: (thing: Thing) => boolean): Thing[] {
  const things = receivers.filter((one): one is Thing => one instanceof Thing && has(one));
  const prototypes = new Set(things.flatMap(({ kind, bases }) => (kind === "instance" ? (bases?.values ?? []) : [])));
  return things.filter((thing) => {
    const above = thing.lineage().filter((one) => one !== thing && !thing.bases?.values.includes(one));
    return !above.some((one) => prototypes.has(one));
  });
}

/** Where the name is defined. For a property of an unknown object, that is every property of its name. */
export function definitionsOf(model: Model, mention: Mention): Mention[] {
  const { name, receivers, reference, role } = mention;
  if (receivers && role === "declaration") return [mention];
  const ofVariable = (): Mention[] => strongest(familyIn(model, name, new Set([model.placeOf(mention)])).mentions);
  if (!receivers) {
    const withs = reference?.detours ? model.tracedNamed(name).filter((one) => one.sharing === "with") : [];
    const asProperty = withs.filter(
      ({ inclusion, start }) => inclusion === mention.inclusion && start === mention.start,
    );
    const properties = asProperty.flatMap((one) => definitionsOf(model, one));
    return properties.length > 0 ? properties : ofVariable();
  }
  const owners = withoutDescendants(receivers.values, (thing) =>
    thing.lineage().some((one) => one instanceof Thing && one.has(name)),
  );
  const found = new Set(owners.flatMap((owner) => definitionsAlong(model, owner, name)[0]?.mentions ?? []));
  if (receivers.values.includes(model.values.heap.global)) return ofVariable();
  const isKnown = (value: Value): boolean => value instanceof Thing || value.member(name) !== undefined;
  if (found.size > 0 || mention.sharing === "with" || receivers.values.some(isKnown)) return [...found];
  const others = model.tracedNamed(name);
  return others.filter(
    ({ role, value }) => role === "declaration" || (role === "write" && value?.type.includes("Function")),
  );
}

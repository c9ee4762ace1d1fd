import { append, spread } from "../lists.ts";
import type { Unit } from "../units.ts";

const MOST_NAMES = 3;

/** For each module, one module that stands for all that are in a cycle with it. This is Kosaraju's algorithm. */
function cycleLeaders(units: Unit[]): Map<Unit, Unit> {
  const finished: Unit[] = [];
  const seen = new Set<Unit>();
  const importers = new Map<Unit, Unit[]>();
  for (const start of units) {
    for (const owner of start.imports.keys()) append(importers, owner, start);
    const path = seen.has(start) ? [] : [{ unit: start, rest: start.imports.keys() }];
    seen.add(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const unit = step.rest.next().value;
      if (!unit) finished.push((path.pop() as typeof step).unit);
      else if (!seen.has(unit)) {
        seen.add(unit);
        path.push({ unit, rest: unit.imports.keys() });
      }
    }
  }
  const leaders = new Map<Unit, Unit>();
  const placed = new Set<Unit>();
  for (const leader of finished.reverse())
    for (const unit of spread([leader], (one) => importers.get(one) ?? [], placed)) leaders.set(unit, leader);
  return leaders;
}

/** Mermaid reads `#35;` as the character with that number. */
function label(text: string): string {
  return `"${text.replace(/[^\p{L}\p{N} ,./_…-]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
}

/** Which file uses which, as a Mermaid flowchart. An import that is part of a cycle is a thick red arrow. */
export function mermaidGraph(units: Unit[]): string {
  const ids = new Map(units.map((unit, index) => [unit, `m${index}`]));
  const leaders = cycleLeaders(units);
  const lines = units.map((unit) => `${ids.get(unit)}[${label(unit.path)}]`);
  const inCycles = new Set<string | undefined>();
  const redArrows: number[] = [];
  for (const unit of units) {
    for (const [owner, names] of unit.imports) {
      const isInCycle = leaders.get(unit) === leaders.get(owner);
      const shown = [...[...names].slice(0, MOST_NAMES), ...(names.size > MOST_NAMES ? ["…"] : [])].join(", ");
      if (isInCycle) {
        redArrows.push(lines.length - units.length);
        inCycles.add(ids.get(unit));
      }
      lines.push(`${ids.get(unit)} ${isInCycle ? "==>" : "-->"}|${label(shown)}| ${ids.get(owner)}`);
    }
  }
  if (redArrows.length > 0)
    lines.push(
      "classDef cycle stroke:#d33,stroke-width:2px",
      `class ${[...inCycles].join(",")} cycle`,
      `linkStyle ${redArrows.join(",")} stroke:#d33`,
    );
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

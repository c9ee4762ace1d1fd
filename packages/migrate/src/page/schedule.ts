import type { Program, Script } from "@gtkds/core-parser";
import type { Analysis } from "@gtkds/lower";
import { findTiming, type Page, type ScriptTag, type Timing } from "@gtkds/page";
import type { Finding, Findings } from "../output/findings.ts";
import { onlyWritesText, usesAnyOf } from "./text-writers.ts";

/** What runs once the page is parsed: an entry module for some tags, or one tag that stays. */
export type Step = { migrated: ScriptTag[] } | { kept: ScriptTag };

/** Decides which tags become modules, and what must then wait for them, as a module runs only once the page is parsed. */
export class Schedule {
  /** The script of each tag that is part of the program. */
  readonly scripts = new Map<ScriptTag, Script>();
  /** In running order, from the first script that becomes a module. */
  readonly steps: Step[] = [];
  readonly #page: Page;
  readonly #isExcluded: (script: Script) => boolean;
  /** The tags that only write text, which stay where they are and hold nothing back. */
  readonly #writers = new Set<ScriptTag>();
  readonly #timing: Timing;
  /** The tags that block the parser, from the first that becomes a module. */
  readonly #delayed: ScriptTag[];

  constructor(page: Page, program: Program, analysis: Analysis, isExcluded: (script: Script) => boolean) {
    this.#page = page;
    this.#isExcluded = isExcluded;
    const byInput = new Map(program.scripts.map((script) => [script.input, script]));
    for (const tag of page.tags) {
      const script = tag.input && byInput.get(tag.input);
      if (script) this.scripts.set(tag, script);
      if (script && onlyWritesText(script)) this.#writers.add(tag);
    }
    this.#timing = this.#findTiming(program, analysis);
    if (this.#writers.size > 0) {
      const later = [...this.scripts].filter(([tag]) => !this.#timing.classic.has(tag)).map(([, script]) => script);
      const needsOne = usesAnyOf(analysis, new Set(later));
      for (const tag of this.#writers) if (needsOne(this.scripts.get(tag) as Script)) this.#writers.delete(tag);
      this.#timing = this.#findTiming(program, analysis);
    }

    const withTiming = (wanted: ScriptTag["timing"]): ScriptTag[] =>
      page.tags.filter(({ timing, kind }) => timing === wanted && kind !== "nomodule");
    const blocking = withTiming("blocking");
    const first = blocking.findIndex((tag) => this.#becomesModule(tag));
    this.#delayed = first < 0 ? [] : blocking.slice(first);
    for (const tag of [...this.#delayed, ...withTiming("defer")].filter((one) => !this.#writers.has(one))) {
      const last = this.steps.at(-1);
      if (!this.#becomesModule(tag)) this.steps.push({ kept: tag });
      else if (last && "migrated" in last) last.migrated.push(tag);
      else this.steps.push({ migrated: [tag] });
    }
  }

  /** Says which of the page's own scripts stay classic, and what may now run in another order. */
  report(findings: Findings): void {
    const { file, tags } = this.#page;
    const { classic, warnings, doubts } = this.#timing;
    const add = ({ startTag }: ScriptTag, kind: Finding["kind"], message: string, advice: string): void =>
      findings.add({ file, offset: startTag.start }, { kind, message, advice });
    const forMore = "change that and migrate again, to have more modules";
    for (const { line, column, message } of [...classic.keys()].some((tag) => this.#isOwn(tag)) ? warnings : [])
      findings.add({ file, offset: file.offsetOf({ line, column }) }, { kind: "note", message, advice: forMore });
    for (const { why, ...place } of this.steps.some((step) => "migrated" in step) ? doubts : []) {
      const message = `this library ${why} here, which would go wrong if a module led to that`;
      findings.add(place, {
        kind: "attention",
        message,
        advice: "check that the program does not use this part as it loads",
      });
    }
    for (const tag of this.#delayed) {
      if (this.#writers.has(tag)) {
        const message = "this writes into the page, so it stays classic and now runs before the scripts above it";
        add(tag, "attention", message, "check that its text does not depend on them");
      } else if (tag.kind === "remote") {
        const message = "this script from another host now has 'defer', so that it still runs after the modules";
        add(tag, "attention", message, "check that it does not call document.write");
      }
    }
    for (const tag of tags.filter(({ timing }) => timing === "async")) {
      if (tag.range.start > this.#delayed[0]?.range.start) {
        const message = "this async script always ran after the scripts above it, and may now run before their modules";
        add(tag, "attention", message, "give it 'defer' instead if it needs them");
      } else if (this.#isOwn(tag)) add(tag, "note", "this script stays a classic tag: it is async", forMore);
    }
  }

  /** A build holds back all that stands before a script from another host. Here that would leave most pages as they are. */
  #findTiming(program: Program, analysis: Analysis): Timing {
    const tags = this.#page.tags.filter((tag) => tag.kind !== "remote" && !this.#writers.has(tag));
    return findTiming({ ...this.#page, tags }, program, analysis, { isTrusted: this.#isExcluded });
  }

  #isOwn(tag: ScriptTag): boolean {
    const script = this.scripts.get(tag);
    return script !== undefined && !this.#isExcluded(script);
  }

  #becomesModule(tag: ScriptTag): boolean {
    return this.#isOwn(tag) && tag.timing !== "async" && !this.#timing.classic.has(tag) && !this.#writers.has(tag);
  }
}

import { type ast, type Inclusion, type Program, placeOf } from "@gtkds/core-parser";
import type { Analysis, Binding, Reference } from "@gtkds/lower";

/** A node of the program, with all the nodes around it. */
export interface Place {
  inclusion: Inclusion;
  node: ast.SyntaxNode;
  /** Missing for a top-level statement. */
  parent?: Place;
}

/** `PATH:LINE:COL` */
export function nameOfPlace({ inclusion, node }: Place): string {
  return placeOf(inclusion.file, node.start);
}

export function textOf({ inclusion, node }: Place): string {
  return inclusion.file.text.slice(node.start, node.end);
}

/** The code of one file, or of one stretch of the page. */
export function codeOf({ file, tree }: Inclusion): string {
  return file.text.slice(tree.start, tree.end);
}

function holds(value: unknown, offset: number): value is ast.SyntaxNode {
  const node = value as ast.Node | null | undefined;
  return typeof node?.type === "string" && node.start <= offset && offset < node.end;
}

function itemAt(items: (ast.SyntaxNode | null)[], offset: number): ast.SyntaxNode | undefined {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    const item = items[middle];
    // An array literal can have holes.
    if (!item) return items.find((other) => holds(other, offset)) ?? undefined;
    if (item.end <= offset) low = middle + 1;
    else high = middle;
  }
  const item = items[low];
  return holds(item, offset) ? item : undefined;
}

function childAt(node: ast.SyntaxNode, offset: number): ast.SyntaxNode | undefined {
  for (const value of Object.values(node)) {
    const child = Array.isArray(value) ? itemAt(value, offset) : holds(value, offset) && value;
    if (child) return child;
  }
  return undefined;
}

/** The innermost node at an offset. For an offset in a comment, that is a node with children, or none. */
export function placeAt(inclusion: Inclusion, offset: number): Place | undefined {
  let place: Place | undefined;
  for (let node = itemAt(inclusion.tree.body, offset); node; node = childAt(node, offset)) {
    place = { inclusion, node, parent: place };
  }
  return place;
}

const isWord = ({ node }: Place): boolean => /^(?:Identifier|Literal|TemplateElement)$/.test(node.type);

/** The places where the text matches, other than in comments. Searching text is far cheaper than walking a tree. */
export function* placesMatching(inclusion: Inclusion, pattern: RegExp): Generator<[Place, string]> {
  for (const { 0: word, index } of codeOf(inclusion).matchAll(pattern)) {
    const place = placeAt(inclusion, inclusion.tree.start + index);
    if (place && (isWord(place) || (word === "await" && place.node.type === "AwaitExpression"))) yield [place, word];
  }
}

/** The references that have one name. */
interface Named {
  byNode: Map<ast.Node, Reference>;
  byBinding: Map<Binding | null, Reference[]>;
  writes: Map<Binding | null, Reference[]>;
}

function addTo<Key, T>(lists: Map<Key, T[]>, key: Key, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Finds where a page's scripts use a name. Each table is made when it is first asked for, which for most pages is never. */
export class CodeIndex {
  /** Those of the scripts, without the handlers. */
  readonly inclusions: Inclusion[];
  readonly #analysis: Analysis;
  readonly #named = new Map<string, Named>();
  #functions: Map<ast.Node, Binding | null> | undefined;
  #references: Map<string, Reference[]> | undefined;
  #words: Map<string, [Inclusion, number][]> | undefined;

  constructor(program: Program, analysis: Analysis) {
    this.inclusions = program.inclusions.filter(({ script }) => !("parameters" in script.input));
    this.#analysis = analysis;
  }

  /** Each identifier, property and string that has the word in it. */
  *mentionsOf(word: string): Generator<Place> {
    if (!this.#words) {
      this.#words = new Map();
      for (const inclusion of this.inclusions) {
        for (const { 0: found, index } of codeOf(inclusion).matchAll(/[\w$\x80-\uffff]+/g)) {
          addTo(this.#words, found, [inclusion, inclusion.tree.start + index]);
        }
      }
    }
    for (const [inclusion, offset] of this.#words.get(word) ?? []) {
      const place = placeAt(inclusion, offset);
      if (place && isWord(place)) yield place;
    }
  }

  referenceAt(node: ast.Identifier): Reference | undefined {
    return this.#referencesNamed(node.name).byNode.get(node);
  }

  /** The references that give a value to the variable that this one uses. */
  writesTo({ node, binding }: Reference): Reference[] {
    return this.#referencesNamed(node.name).writes.get(binding) ?? [];
  }

  /** The variable that a function declaration makes. */
  bindingOf(node: ast.SyntaxNode): Binding | null {
    this.#functions ??= new Map(this.#analysis.functions.map((info) => [info.node, info.binding]));
    return this.#functions.get(node) ?? null;
  }

  /** The places that use a variable, or an undeclared name if `binding` is `null`. */
  usesOf(name: string, binding: Binding | null): Place[] {
    const all = this.#referencesNamed(name).byBinding.get(binding) ?? [];
    return all.flatMap(({ context, node }) => placeAt(context.inclusion, node.start) ?? []);
  }

  #referencesNamed(name: string): Named {
    if (!this.#references) {
      this.#references = new Map();
      for (const reference of this.#analysis.references) addTo(this.#references, reference.node.name, reference);
    }
    let named = this.#named.get(name);
    if (named) return named;
    named = { byNode: new Map(), byBinding: new Map(), writes: new Map() };
    for (const reference of this.#references.get(name) ?? []) {
      named.byNode.set(reference.node, reference);
      addTo(named.byBinding, reference.binding, reference);
      if (/^(?:assign|initialize|logical)$/.test(reference.use)) addTo(named.writes, reference.binding, reference);
    }
    this.#named.set(name, named);
    return named;
  }

  isTopLevel(binding: Binding | null): boolean {
    return binding === null || binding.scope === this.#analysis.top.body;
  }
}

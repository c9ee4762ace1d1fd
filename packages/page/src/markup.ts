import type { ast } from "@gtkds/core-parser";
import { html, parse, type DefaultTreeAdapterTypes as Tree } from "parse5";
import type { Attribute } from "./model.ts";

/** An element that is written in the page, with what its surroundings say about it. */
export interface Element {
  /** In lower case. */
  name: string;
  attributes: Map<string, Attribute>;
  startTag: ast.Range;
  endTag: ast.Range | undefined;
  form: Element | undefined;
  inTemplate: boolean;
  inBody: boolean;
  inSvg: boolean;
}

export interface Markup {
  /** In the order of the text. */
  elements: Element[];
  /** Where the last text of the body starts, not counting white space and scripts. */
  lastText: number;
}

type Surroundings = Pick<Element, "form" | "inTemplate" | "inBody">;

const rangeOf = ({ startOffset, endOffset }: { startOffset: number; endOffset: number }): ast.Range => ({
  start: startOffset,
  end: endOffset,
});

function elementOf(node: Tree.Element, surroundings: Surroundings): Element | undefined {
  const { startTag, endTag, attrs = {} } = node.sourceCodeLocation ?? {};
  if (!startTag) return undefined;
  const attributes = new Map<string, Attribute>();
  for (const { name, prefix, value } of node.attrs) {
    const written = (prefix ? `${prefix}:${name}` : name).toLowerCase();
    // A second `<body>` gives its attributes to the first, and parse5 does not keep their places.
    if (Object.hasOwn(attrs, written)) attributes.set(written, { value, range: rangeOf(attrs[written]) });
  }
  return {
    ...surroundings,
    name: node.tagName.toLowerCase(),
    attributes,
    startTag: rangeOf(startTag),
    endTag: endTag && rangeOf(endTag),
    inSvg: node.namespaceURI === html.NS.SVG,
  };
}

/** Parses a page as a browser does. It loops, as elements that are never closed nest more deeply than the stack. */
export function parseMarkup(text: string): Markup {
  const markup: Markup = { elements: [], lastText: -1 };
  const pending: [Tree.ParentNode, Surroundings][] = [
    [parse(text, { sourceCodeLocationInfo: true }), { form: undefined, inTemplate: false, inBody: false }],
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [parent, around] = next;
    for (const node of parent.childNodes) {
      if ("value" in node && around.inBody && !around.inTemplate && /\S/.test(node.value)) {
        markup.lastText = Math.max(markup.lastText, node.sourceCodeLocation?.startOffset ?? -1);
      }
      if (!("tagName" in node)) continue;
      const element = elementOf(node, around);
      if (element) markup.elements.push(element);
      if ("content" in node) {
        // The parser attaches a template with a shadow root at once, and runs its scripts.
        const inTemplate = around.inTemplate || !element?.attributes.has("shadowrootmode");
        pending.push([node.content, { ...around, inTemplate }]);
      } else if (node.tagName === "form") pending.push([node, { ...around, form: element }]);
      else if (node.tagName === "body") pending.push([node, { ...around, inBody: true }]);
      else if (node.tagName !== "script" && node.tagName !== "noscript") pending.push([node, around]);
    }
  }
  markup.elements.sort((a, b) => a.startTag.start - b.startTag.start);
  return markup;
}

/** An attribute's value, if the element has it. */
export function attributeOf({ attributes }: Pick<Element, "attributes">, name: string): string | undefined {
  return attributes.get(name)?.value;
}

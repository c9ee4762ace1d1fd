export function byId<Element extends HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

export function showTabs(list: HTMLElement, names: string[], current: string, choose: (name: string) => void): void {
  const hadFocus = list.contains(document.activeElement);
  const tabs = names.map((name) => {
    const tab = Object.assign(document.createElement("button"), { type: "button", role: "tab", textContent: name });
    tab.ariaSelected = String(name === current);
    tab.addEventListener("click", () => choose(name));
    return tab;
  });
  list.replaceChildren(...tabs);
  if (hadFocus) tabs[names.indexOf(current)]?.focus();
}

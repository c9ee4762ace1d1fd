import { byId } from "./elements.ts";
import { CHOICES, SETTING_NAMES, type Settings } from "./project.ts";

const WORDING: Record<string, string> = { entry: "the first file", row: "a row of all files", auto: "by lang" };

/** A menu for each setting. */
export class Controls {
  readonly #form = byId<HTMLFormElement>("settings");

  constructor(onChange: () => void) {
    for (const name of SETTING_NAMES) {
      const select = Object.assign(document.createElement("select"), { name });
      select.append(...CHOICES[name].map((value) => new Option(WORDING[value] ?? value, value)));
      const label = document.createElement("label");
      label.append(name, select);
      this.#form.append(label);
    }
    this.#form.addEventListener("change", onChange);
  }

  get settings(): Settings {
    return Object.fromEntries(new FormData(this.#form)) as Settings;
  }

  set settings(settings: Settings) {
    for (const name of SETTING_NAMES) (this.#form.elements.namedItem(name) as HTMLSelectElement).value = settings[name];
  }
}

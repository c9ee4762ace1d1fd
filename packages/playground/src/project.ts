/** What each control can be set to. The first is its default, and `auto` leaves an option to `lang`. */
export const CHOICES = {
  action: ["build", "migrate"],
  input: ["entry", "row"],
  lang: ["gtkds", "js"],
  warnings: ["auto", "off", "on", "all", "error"],
  scope: ["auto", "module", "global"],
  exact: ["auto", "on", "off"],
  inherit: ["copy", "chain"],
  runtime: ["import", "inline"],
  trace: ["off", "on"],
} as const;

export type Settings = { [Name in keyof typeof CHOICES]: (typeof CHOICES)[Name][number] };

export interface TextFile {
  name: string;
  text: string;
}

/** All that a link holds. The first file is the entry script. */
export interface Project {
  files: TextFile[];
  settings: Settings;
}

export const SETTING_NAMES = Object.keys(CHOICES) as (keyof Settings)[];

export function settingsWith(given: Partial<Settings>): Settings {
  return Object.fromEntries(SETTING_NAMES.map((name) => [name, given[name] ?? CHOICES[name][0]])) as Settings;
}

/** A relative path with no `.` or `..` in it, so that two names are never one file. */
export function isFileName(name: unknown): name is string {
  return (
    typeof name === "string" &&
    name.length <= 200 &&
    name.split("/").every((part) => /^(?!\.\.?$)[^\\\p{Cc}]+$/u.test(part))
  );
}

/** Checks data from outside. It gives nothing unless all of it is right. */
export function asProject(data: unknown): Project | undefined {
  const { files, settings: given } = (data ?? {}) as Partial<Project>;
  if (!Array.isArray(files) || files.length === 0 || typeof given !== "object" || given === null) return undefined;
  if (!files.every((file) => isFileName(file?.name) && typeof file.text === "string")) return undefined;
  if (new Set(files.map(({ name }) => name)).size < files.length) return undefined;
  const settings = settingsWith(given);
  const isKnown = SETTING_NAMES.every((name) => (CHOICES[name] as readonly string[]).includes(settings[name]));
  return isKnown ? { files: files.map(({ name, text }) => ({ name, text })), settings } : undefined;
}

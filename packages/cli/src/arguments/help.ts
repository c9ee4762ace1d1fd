import { COMMANDS, type CommandName } from "./commands.ts";
import { FLAGS, type Flag } from "./flags.ts";

function section(title: string, rows: string[][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return `${title}:\n${rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("")}`;
}

function flagSection(title: string, flags: Flag[]): string {
  const rows = flags.map(({ names, value, repeats, about }) => [
    names.join(", ") + (value ? ` ${value}` : ""),
    about + (repeats ? "; repeatable" : ""),
  ]);
  return section(title, rows);
}

/** For one command, or for all. */
export function helpText(command: CommandName | undefined): string {
  const names = command ? [command] : (Object.keys(COMMANDS) as CommandName[]);
  const ownFlags = (name: CommandName): Flag[] =>
    FLAGS.filter(({ only }) =>
      command ? only?.includes(name) : only?.includes(name) && (only.length < 3 || name === "build"),
    );
  const examples = names.flatMap((name) => COMMANDS[name].examples);
  return [
    "gtkds compiles gtkDS and classic non-strict scripts to ES modules that behave the same.\n",
    section(
      "Usage",
      names.map((name) => [`gtkds ${COMMANDS[name].usage}`, COMMANDS[name].about]),
    ),
    ...names.map((name) => flagSection(`Options of ${name}`, ownFlags(name))),
    flagSection(
      "Options of every command",
      FLAGS.filter(({ only }) => !only),
    ),
    `Examples:\n${examples.map(([line, about]) => `  # ${about}\n  ${line}\n`).join("")}`,
    "Options also come from the gtkds.config.json nearest above the script. Words after -- go to the script.\n",
  ].join("\n");
}

// Draws docs/chart.svg from the tables in docs/measurements.md, so that each figure is written once.

import fs from "node:fs";

const docs = new URL("../docs/", import.meta.url);
const page = fs.readFileSync(new URL("measurements.md", docs), "utf8");
const PANEL_WIDTH = 440;
const LABEL_WIDTH = 150;
const LONGEST_BAR = 210;

function tableStarting(firstHeading) {
  const [lines] = page.slice(page.indexOf(`| ${firstHeading} |`)).split("\n\n");
  const [head, , ...rows] = lines.split("\n").map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return { head, rows };
}

function panel(left, title, bars, unit) {
  const largest = Math.max(...bars.map(([, value]) => value));
  const rows = bars.map(([name, value], index) => {
    const y = 48 + 26 * index;
    const width = Math.round((LONGEST_BAR * value) / largest);
    return `<text x="${LABEL_WIDTH - 8}" y="${y + 14}" text-anchor="end">${name}</text>
<rect x="${LABEL_WIDTH}" y="${y}" width="${width}" height="19" rx="3" fill="${name.startsWith("gtkds") ? "#2f6b4f" : "#b4bdb8"}"/>
<text x="${LABEL_WIDTH + width + 6}" y="${y + 14}">${value}${unit}</text>`;
  });
  return `<g transform="translate(${left})">\n<text x="16" y="28" font-weight="bold">${title}</text>\n${rows.join("\n")}\n</g>`;
}

const conformance = tableStarting("Tests that Node passes as scripts");
const shares = conformance.head.map((name, column) => [name, Number.parseFloat(conformance.rows[0][column])]).slice(1);
const times = tableStarting("Compiling 3 MB with a map").rows.map(([name, time]) => [name, Number(time)]);
// Babel's bar would leave no room to tell the others apart.
const shownTimes = times.filter(([name]) => name !== "Babel").sort((a, b) => a[1] - b[1]);

fs.writeFileSync(
  new URL("chart.svg", docs),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * PANEL_WIDTH} 220" font-family="sans-serif" font-size="13" fill="#23302b">
<title>Conformance and compile time, beside other tools</title>
<rect width="100%" height="100%" rx="8" fill="white"/>
${panel(0, "Non-strict test262 tests passed (more is better)", shares.reverse(), "%")}
${panel(PANEL_WIDTH, "Compiling 3 MB with a map, warm (less is better)", shownTimes, " ms")}
</svg>
`,
);

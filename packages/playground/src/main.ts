import { Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { Diagnostic } from "@gtkds/compiler";
import { ask } from "./compile/client.ts";
import type { Translation } from "./compile/translate.ts";
import { Controls } from "./controls.ts";
import { markTokens, onPointing, type Position } from "./editor/code-editor.ts";
import { Counterparts, type SourcePosition } from "./editor/counterparts.ts";
import { ResultPane } from "./editor/result-pane.ts";
import { SourcePane } from "./editor/source-pane.ts";
import { byId } from "./elements.ts";
import { Lines } from "./lines.ts";
import { fragmentFor, projectIn } from "./link.ts";
import type { Project } from "./project.ts";
import { runInSandbox } from "./run/sandbox.ts";
import { SAMPLES } from "./samples.ts";

const TYPING_PAUSE_MS = 120;
const MOST_MESSAGES = 200;

const sampleMenu = byId<HTMLSelectElement>("sample");
const runKey = Prec.highest(keymap.of([{ key: "Mod-Enter", run: () => Boolean(run()) }]));
const sources = new SourcePane([onPointing(pointInSource), runKey], onEdit, notify);
const result = new ResultPane(onPointing(pointInModule));
const controls = new Controls(onEdit);
const goTo = (place: SourcePosition): void => sources.goTo(place.file, place);
const messages = new Lines(byId("messages"), goTo);
const output = new Lines(byId("output"), goTo);

/** Missing while the two sides do not match. */
let counterparts: Counterparts | undefined;
/** Each counts up, so that an answer to an earlier state is dropped. */
let version = 0;
let runs = 0;
let pause: number | undefined;
let stopRun: (() => void) | undefined;

const project = (): Project => ({ files: sources.files, settings: controls.settings });

function notify(text: string): void {
  byId("notice").textContent = text;
}

function pointInSource(position: Position): void {
  markTokens(sources.view, [], false);
  markTokens(result.view, counterparts?.inModule({ ...position, file: sources.current }) ?? [], true);
}

function pointInModule(position: Position): void {
  const place = counterparts?.inSource(position);
  if (place && place.file !== sources.current) sources.open(place.file);
  markTokens(result.view, [], false);
  markTokens(sources.view, place ? [place] : [], true);
}

function describe({ file, line, column, severity, message, suggestion, notes }: Diagnostic): string {
  const help = suggestion === undefined ? "" : `; did you mean '${suggestion}'?`;
  return [`${file}:${line}:${column}: ${severity}: ${message}${help}`, ...notes].join("\n  ");
}

function show({ files, diagnostics, map, report = "" }: Translation): void {
  const first = diagnostics.slice(0, MOST_MESSAGES);
  result.show(files);
  sources.underline(first);
  counterparts = map && new Counterparts(map);
  messages.clear();
  for (const diagnostic of first) messages.add(describe(diagnostic), diagnostic.severity);
  if (first.length < diagnostics.length) messages.add(`And ${diagnostics.length - first.length} more.`, "note");
  for (const line of report.split("\n", MOST_MESSAGES).filter(Boolean)) messages.add(line, "plain");
}

async function translate(): Promise<void> {
  const asked = version;
  try {
    const translation = await ask("translate", project());
    if (asked === version) show(translation);
  } catch (error) {
    if (asked !== version) return;
    show({ files: [], diagnostics: [] });
    messages.add(`The compiler failed: ${(error as Error).message}`, "error");
  }
}

/** Returns whether the address now holds the project. */
async function updateAddress(): Promise<boolean> {
  const asked = version;
  const fragment = await fragmentFor(project());
  if (asked === version) history.replaceState(null, "", fragment ?? location.pathname);
  return fragment !== undefined;
}

function onEdit(): void {
  version++;
  counterparts = undefined;
  sampleMenu.value = "";
  notify("");
  clearTimeout(pause);
  pause = window.setTimeout(() => Promise.all([translate(), updateAddress()]), TYPING_PAUSE_MS);
}

function endRun(): number {
  stopRun?.();
  output.clear();
  return ++runs;
}

async function run(): Promise<void> {
  const thisRun = endRun();
  byId("output").scrollIntoView({ block: "nearest" });
  const runnable = await ask("runnableFor", project()).catch((error: Error) => error);
  if (thisRun !== runs) return;
  if (runnable instanceof Error) output.add(`It cannot run here: ${runnable.message}`, "error");
  else if (runnable) stopRun = runInSandbox(runnable, output);
  else output.add("It cannot run until its errors are mended. See the messages.", "error");
}

async function share(): Promise<void> {
  if (!(await updateAddress())) notify("These files are too large for a link.");
  else {
    const isCopied = await navigator.clipboard?.writeText(location.href).then(
      () => true,
      () => false,
    );
    notify(isCopied ? "The link is copied." : "The address of this page is the link. Copy it from there.");
  }
}

/** This compiles the project, and never runs it: a link may come from anyone. */
function open({ files, settings }: Project, sampleName: string): void {
  version++;
  counterparts = undefined;
  sources.load(files);
  controls.settings = settings;
  sampleMenu.value = sampleName;
  endRun();
  translate();
}

async function openAddress(): Promise<void> {
  const linked = await projectIn(location.hash);
  const [[firstName, firstSample]] = Object.entries(SAMPLES);
  open(linked ?? firstSample, linked ? "" : firstName);
  notify(linked || !location.hash ? "" : "This link is damaged, so the first sample is shown instead.");
}

sampleMenu.append(Object.assign(new Option("Choose a sample", ""), { disabled: true }));
sampleMenu.append(...Object.keys(SAMPLES).map((name) => new Option(name)));
sampleMenu.addEventListener("change", () => {
  // The Back button then returns to what was there.
  history.pushState(null, "");
  open(SAMPLES[sampleMenu.value], sampleMenu.value);
  notify("");
  updateAddress();
});
byId("run").addEventListener("click", run);
byId("share").addEventListener("click", share);
addEventListener("hashchange", openAddress);
openAddress();

import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";

/** What needs a host's help, takes minutes, or is about modules already. */
const LEFT_OUT = /Atomics|Temporal|property-escapes|dynamic-import|module-code|\/(?:import|export)\/|_FIXTURE/;

export function listTests(checkout) {
  const names = fs
    .readdirSync(path.join(checkout, "test"), { recursive: true })
    .map((name) => name.replaceAll(path.sep, "/"));
  return names.filter((name) => /^(?:language|annexB|built-ins)\/.*\.js$/.test(name) && !LEFT_OUT.test(name)).sort();
}

export function loadTest(checkout, name) {
  const source = fs.readFileSync(path.join(checkout, "test", name), "utf8");
  const meta = /\/\*---(.*?)---\*\//s.exec(source)?.[1] ?? "";
  const list = (key) =>
    new RegExp(`^${key}:\\s*(\\[[^\\]]*\\]|(?:\\s+- .*)+)`, "m").exec(meta)?.[1].match(/\w[\w./-]*/g) ?? [];
  const flags = list("flags");
  const isAsync = flags.includes("async");
  const harness = flags.includes("raw")
    ? []
    : ["assert.js", "sta.js", ...(isAsync ? ["doneprintHandle.js"] : []), ...list("includes")];
  const negative = /^negative:/m.test(meta) && {
    phase: /phase: (\w+)/.exec(meta)[1],
    type: /^\s+type: (\w+)/m.exec(meta)[1],
  };
  const set =
    flags.includes("module") || flags.includes("onlyStrict")
      ? undefined
      : flags.includes("noStrict")
        ? "sloppy"
        : "rest";
  return { source, set, isAsync, negative, harness: harness.map((file) => path.join(checkout, "harness", file)) };
}

const harnessScripts = new Map();

/** `prepare` parses the test in a realm, and returns the function that runs it. */
async function passes({ source, isAsync, negative, harness }, prepare) {
  // A compiler may not bring in an `eval` of its own, so only a test that can reach one has it.
  const strings = /eval|Function|constructor|wellKnownIntrinsic|resizableArrayBuffer/.test(source);
  const context = vm.createContext(vm.constants.DONT_CONTEXTIFY, { codeGeneration: { strings } });
  let printed = "";
  context.print = (text) => {
    printed += text;
  };
  context.$262 = { global: context, evalScript: (code) => vm.runInContext(code, context) };
  for (const file of harness) {
    if (!harnessScripts.has(file)) harnessScripts.set(file, new vm.Script(fs.readFileSync(file, "utf8")));
    harnessScripts.get(file).runInContext(context);
  }
  let phase = "parse";
  try {
    const run = await prepare(context);
    phase = "runtime";
    await run();
  } catch (error) {
    return negative?.phase === phase && (phase === "parse" || error?.constructor?.name === negative.type);
  }
  if (isAsync) await new Promise(setImmediate);
  return !negative && (!isAsync || printed.includes("Test262:AsyncTestComplete"));
}

export function passesAsScript(test) {
  return passes(test, (context) => {
    const script = new vm.Script(test.source);
    return () => void script.runInContext(context, { timeout: 500 });
  });
}

export function passesAsModule(test, compile) {
  return passes(test, async (context) => {
    const module = new vm.SourceTextModule(await compile(test.source), { context });
    await module.link(() => Promise.reject(new Error("the module is not self-contained")));
    // A test may replace `then` in its own realm, so this reads the status and not the promise.
    return async () => {
      module.evaluate({ timeout: 3000 }).catch(() => {});
      await new Promise(setImmediate);
      if (module.status !== "evaluated") throw module.error;
    };
  });
}

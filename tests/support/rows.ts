import vm from "node:vm";
import { compile } from "gtkds";
import { createRealm } from "./realm.ts";

/** The oracle: what Node logs when it runs the texts one after another, and goes on after one that throws. */
export async function runAsRow(sources) {
  const realm = createRealm();
  for (const source of sources) {
    const script = new vm.Script(source);
    try {
      script.runInContext(realm.context);
    } catch (error) {
      realm.fail(error);
    }
  }
  await new Promise(setImmediate);
  return realm;
}

/** A realm that logs what ends a compiled script as `runAsRow` does. */
export function createRowRealm() {
  const realm = createRealm();
  realm.context.console.error = (line, error) => (line === "Uncaught" ? realm.fail(error) : realm.warnings.push(line));
  return realm;
}

export function runCompiledRow(sources, options) {
  return createRowRealm().load(compile(sources, options).code);
}

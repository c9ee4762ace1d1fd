import { compile } from "gtkds";
import { createRealm, runAsScript } from "./realm.ts";

export const runAsRow = (sources) => runAsScript(...sources);

/** A realm that logs what ends a compiled script as `runAsRow` does. */
export function createRowRealm() {
  const realm = createRealm();
  realm.context.console.error = (line, error) => (line === "Uncaught" ? realm.fail(error) : realm.warnings.push(line));
  return realm;
}

export function runCompiledRow(sources, options) {
  return createRowRealm().load(compile(sources, options).code);
}

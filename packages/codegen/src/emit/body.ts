import type { Body, Bracket, EvalVariable, HostName, Self, Setup } from "@gtkds/lower";
import type { ModuleScope } from "../module-scope.ts";
import { writeText } from "./access.ts";
import { objectKey, quote } from "./emitter.ts";
import { sourceArguments } from "./function-text.ts";
import { rowSetupText } from "./rows.ts";

export function selfText(self: Self): string {
  return self?.variable ?? "null";
}

function accessorText(
  { names: { value } }: ModuleScope,
  spelled: string,
  isConstant = false,
  isLexical = false,
): string {
  const setter = isConstant ? "void 0" : `(${value}) => ${spelled} = ${value}`;
  return `[() => ${spelled}, ${setter}${isLexical ? ", true" : ""}]`;
}

export function variablesText(scope: ModuleScope, variables: EvalVariable[]): string {
  const entries = variables.map(({ name, spelled, isConstant, isLexical }) => {
    const entry = `${objectKey(name)}: ${accessorText(scope, spelled, isConstant, isLexical)}`;
    // A variable in a row's table, such as `_$shared.count`, is there only once its script has started.
    const [table, property] = spelled.split(".");
    return property ? `...${quote(name)} in ${table} && { ${entry} }` : entry;
  });
  return `{ ${entries.join(", ")} }`;
}

function hostValue(scope: ModuleScope, name: HostName): string {
  if (name === "File") return `${scope.helper("hostFile")}()`;
  if (name === "Path") return `${scope.helper("hostPath")}()`;
  return name === "arguments" ? `${scope.helper("commandLine")}()` : scope.helper(name);
}

/** The cold side is a call, even for the global object: optimised code leaves out a call that has never run. */
function receiverValue(scope: ModuleScope, boxing: Extract<Setup, { kind: "receiver" }>["boxing"]): string {
  if (boxing === "none") return "this";
  if (boxing === "nullish") return `this ?? ${scope.helper("boxThis")}()`;
  // Under `new`, V8 can drop this test. One of the type of `this` would make it allocate even a short-lived instance.
  if (boxing === "unless-new") return `new.target ? this : ${scope.helper("boxThis")}(this)`;
  return `typeof this === "object" && this !== null ? this : ${scope.helper("boxThis")}(this)`;
}

export function setupText(scope: ModuleScope, setup: Setup): string {
  switch (setup.kind) {
    case "host":
      return `var ${setup.spelled} = ${hostValue(scope, setup.name)};`;
    case "host-overrides":
      return `const ${setup.name} = ${scope.helper("hostOverrides")}([${setup.hostNames.map(quote).join(", ")}]);`;
    case "to-source":
      return `${scope.helper("provideToSource")}();`;
    case "keep-built-in":
      return `${scope.helper("keepBuiltIn")}(${setup.path.map(quote).join(", ")});`;
    case "source-text":
      return `const ${setup.constant} = ${quote(setup.text)};`;
    case "show-source": {
      const target = setup.isGlobal ? `${scope.global}.${setup.spelled}` : setup.spelled;
      return `${scope.helper("showSource")}(${target}, ${sourceArguments(setup.text)});`;
    }
    case "global-functions": {
      const entries = setup.functions.map(({ name, spelled, isMaker }) =>
        name === spelled ? name : `${objectKey(name)}: ${spelled}${isMaker ? "()" : ""}`,
      );
      return `${scope.helper("declareGlobalFunctions")}({ ${entries.join(", ")} });`;
    }
    case "global-variables":
      return `${scope.helper("declareGlobals")}([${setup.names.map(quote).join(", ")}]);`;
    case "share":
    case "expose":
    case "replace-function":
      return rowSetupText(scope, setup);
    case "receiver":
      return `var ${scope.alias} = ${receiverValue(scope, setup.boxing)};`;
    case "call-again": {
      const boxed = `${scope.helper("boxThis")}(this)`;
      const values = [selfText(setup.self), boxed, ...setup.parameters].join(", ");
      return `if (!new.target && this !== ${boxed}) return ${scope.helper("call")}(${values});`;
    }
    case "arguments": {
      if (!setup.script) return `var ${setup.spelled} = arguments;`;
      const { self, parameters } = setup.script;
      const tied = parameters.length > 0 ? `, [${parameters.map((name) => accessorText(scope, name)).join(", ")}]` : "";
      return `var ${setup.spelled} = ${scope.helper("scriptArguments")}(arguments, ${selfText(self)}${tied});`;
    }
    case "alias":
      return `const ${setup.name} = ${setup.of};`;
    case "name-function":
      return `${scope.helper("named")}(${setup.spelled}, ${quote(setup.name)});`;
    case "hoister":
      return `const ${setup.name} = (${scope.names.value}) => ${writeText(scope, setup.target, scope.names.value)};`;
    case "eval-holder":
      return `const ${setup.name} = { __proto__: null };`;
    case "eval-scope": {
      const { name, variables, memory } = setup;
      const described = variablesText(scope, variables);
      return memory
        ? `let ${memory}; const ${name} = () => ${memory} ??= ${described};`
        : `const ${name} = () => (${described});`;
    }
  }
}

export interface BracketText {
  enter: string;
  /** Runs if the body throws. */
  fail?: string;
  leave: string;
}

export function bracketText(scope: ModuleScope, bracket: Bracket): BracketText {
  const { frame, guard, error } = scope;
  if (bracket.kind === "guard")
    return { enter: `const ${guard} = new ${scope.helper("Guard")}();`, leave: `${guard}.pause();` };
  if (bracket.kind === "call-record") {
    return {
      enter: `${scope.helper("enterCall")}(${selfText(bracket.self)}, arguments);`,
      leave: `${scope.helper("leaveCall")}();`,
    };
  }
  const { home, traced, call } = bracket;
  const values = !call ? "" : call.values === "arguments" ? ", arguments" : `, [${call.values.join(", ")}]`;
  const enter = `const ${frame} = new ${scope.helper(traced ? "TracedFrame" : "Frame")}(${scope.places}, ${home}${values});`;
  return call
    ? { enter, fail: `throw ${frame}.fails(${error});`, leave: `${frame}.leave(${call.end});` }
    : { enter, leave: `${frame}.pause();` };
}

/** The statements that go before a body's own. */
export function openingStatements(scope: ModuleScope, { variables, setups }: Body): string[] {
  const statements = setups.map((setup) => setupText(scope, setup));
  return variables.size > 0 ? [`var ${[...variables].join(", ")};`, ...statements] : statements;
}

/** What goes before and behind a function's statements. `gap` parts the first from the opening brace. */
export function bodyParts(scope: ModuleScope, body: Body, gap = " "): [string, string] {
  const opening: string[] = [];
  let behind = "";
  for (const bracket of body.brackets) {
    const { enter, fail, leave } = bracketText(scope, bracket);
    opening.push(`${enter} try {`);
    behind = `}${fail ? ` catch (${scope.error}) { ${fail} }` : ""} finally { ${leave} } ${behind}`;
  }
  opening.push(...openingStatements(scope, body));
  return [opening.length > 0 ? gap + opening.join(" ") : "", behind && gap === " " ? ` ${behind}` : behind];
}

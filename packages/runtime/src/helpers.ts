// This is `gtkds/runtime`. Compiled modules import these names, so none may be removed or change its meaning.

export { copyPrototype, followPath, inherit, linkPrototype } from "./classes/create-class.ts";
export { member, requireInherited } from "./classes/members.ts";
export { superCaller } from "./classes/native-base.ts";
export { Frame, stackTrace } from "./debug/frames.ts";
export { TracedFrame } from "./debug/trace.ts";
export { createClass, deriveClass, warner } from "./earlier-modules.ts";
export { directEval } from "./eval/direct-eval.ts";
export {
  ScriptEngine,
  ScriptEngineBuildVersion,
  ScriptEngineMajorVersion,
  ScriptEngineMinorVersion,
} from "./host/engine.ts";
export { hostFile } from "./host/file.ts";
export { hostOverrides } from "./host/overrides.ts";
export { hostPath } from "./host/path.ts";
export { print, println } from "./host/print.ts";
export { commandLine, getenv, readln } from "./host/process.ts";
export { assert, assertAt, throwing, unittest } from "./host/testing.ts";
export { provideToSource } from "./host/to-source.ts";
export { apply, call, keepBuiltIn, named, prototypeOf } from "./intrinsics.ts";
export { placeTable } from "./places.ts";
export { namedByKey, ownFunction, propertyKey, scriptArguments } from "./script/arguments.ts";
export { activation, enterCall, leaveCall } from "./script/callers.ts";
export { bundleContext, exportedValue, listedRequire, runCommonJs } from "./script/commonjs.ts";
export { showingSource, showMethodSource, showSource } from "./script/function-text.ts";
export { assignGlobal, declareGlobalFunctions, declareGlobals, globalHolding } from "./script/globals.ts";
export { library } from "./script/library.ts";
export { boxThis, withReceiver } from "./script/receivers.ts";
export { assignConstant, inheritedReference, invalidTarget, kept, reference } from "./script/references.ts";
export { expose, pageNames, redeclared, reportUncaught, share, sharedNames, sharedValue } from "./script/rows.ts";
export {
  afterRefusal,
  deleteLoosely,
  ignoreOwnRefusal,
  ignoreRefusal,
  looseReference,
  setLoosely,
} from "./script/silent-writes.ts";
export { requireObject, withHas } from "./script/with.ts";
export type { Warning } from "./shared-state.ts";
export { Guard, quietly } from "./typeof-guard.ts";
export { onWarning, uncallable, warnings } from "./warnings.ts";

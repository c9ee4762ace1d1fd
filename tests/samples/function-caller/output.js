import { enterCall as _$enterCall, leaveCall as _$leaveCall, activation as _$activation, declareGlobalFunctions as _$declareGlobalFunctions } from "gtkds/runtime";
const _$global = globalThis;
_$declareGlobalFunctions({ inner: inner_$global(), outer: outer_$global(), strict: strict_$global(), attempt: attempt_$global() });
// `fn.caller` and fn.arguments.
function inner_$global() { return inner;
function inner() {
  _$enterCall(inner, arguments); try {
  return [(_$activation(_$global.inner)).caller.name, (_$activation((_$activation(_$global.inner)).caller)).arguments[0]];
} finally { _$leaveCall(); } }}
function outer_$global() { return outer;
function outer() {
  _$enterCall(outer, arguments); try {
  return inner();
} finally { _$leaveCall(); } }}
log(outer(7), (_$activation(outer)).caller, (_$activation(outer)).arguments);
function strict_$global() { return strict;
function strict() {
  _$enterCall(null, arguments); try {
  "use strict";
} finally { _$leaveCall(); } }}
attempt(() => (_$activation(strict)).caller);

function attempt_$global() { return attempt;
function attempt(action) {
  _$enterCall(attempt, arguments); try {
  try {
    log(action());
  } catch (error) {
    log(error);
  }
} finally { _$leaveCall(); } }}
const { inner: inner_$export, outer: outer_$export, strict: strict_$export, attempt: attempt_$export } = _$global;
const default_$export = { inner: inner_$export, outer: outer_$export, strict: strict_$export, attempt: attempt_$export };
export { inner_$export as inner, outer_$export as outer, strict_$export as strict, attempt_$export as attempt, default_$export as default };

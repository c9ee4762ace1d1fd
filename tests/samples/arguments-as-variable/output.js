import { named as _$named, scriptArguments as _$scriptArguments } from "gtkds/runtime";
// `arguments` as a variable.
log(
  ((_$named(function _$self1() {
    var arguments_$ = _$scriptArguments(arguments, _$self1);
    var arguments_$;
    return arguments_$.length;
  }, "")))(1),
  ((_$named(function _$self2() {
    var arguments_$ = _$scriptArguments(arguments, _$self2);
    arguments_$ = 2;
    return arguments_$;
  }, "")))(),
  (function (arguments_$) {
    return arguments_$;
  })(3),
);
const default_$export = {};
export { default_$export as default };

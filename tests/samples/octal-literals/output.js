// Octal numbers and escapes.
log(0o755, 89, 8.5, 0o0, "\x41\x30\0\x008\x38\x200", { 0o10: 1 }, 0o10.toString())
const default_$export = {};
export { default_$export as default };

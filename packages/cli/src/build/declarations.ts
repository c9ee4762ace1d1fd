// The entry point of `dist/declarations.js`. The writer brings Babel, which is large and slow to load, so the command
// takes it from the API's files, and only when it is wanted.

export { declarations } from "@gtkds/compiler";

// The declarations' writer brings Babel, which takes longer to load than most builds take. So it has a module of its own.

export { declarations } from "@gtkds/compiler";

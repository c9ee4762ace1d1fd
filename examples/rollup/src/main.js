import { words } from "./greeter.ds";

console.log(new words.Greeter("Rollup").greet());

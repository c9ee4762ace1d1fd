import { Counter } from "./counter.ds";

console.log(`${new Counter().add("one two").add("three").count} words`);

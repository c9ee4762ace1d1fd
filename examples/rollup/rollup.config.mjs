import gtkds from "gtkds/rollup";

export default {
  input: "src/main.js",
  plugins: [gtkds()],
  output: { file: "dist/main.mjs", sourcemap: true },
};

import gtkds from "gtkds/rollup";

// Warnings are for development. `npx rollup -c --environment NODE_ENV:production` leaves their checks out.
const warnings = process.env.NODE_ENV === "production" ? "off" : "on";

export default {
  input: "src/main.js",
  plugins: [gtkds({ warnings })],
  output: { file: "dist/main.mjs", sourcemap: true },
};

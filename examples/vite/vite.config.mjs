import gtkds from "gtkds/rollup";

export default {
  plugins: [gtkds(), gtkds({ lang: "js", include: "**/vendor/*.js" })],
};

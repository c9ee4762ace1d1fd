import gtkds from "gtkds/vite";

export default {
  plugins: [gtkds({ lang: "js", scriptTags: true })],
};

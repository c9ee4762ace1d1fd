import gtkds from "gtkds/rollup";

export default ({ command }) => ({
  plugins: [
    // Warnings are for development, so `vite build` leaves their checks out.
    gtkds({ warnings: command === "build" ? "off" : "on" }),
    gtkds({ lang: "js", include: "**/vendor/*.js" }),
  ],
});

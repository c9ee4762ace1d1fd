import { findProgram } from "./programs-on-path.ts";

export const chromiumPath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
export const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
];
export const LOOPBACK = { host: "127.0.0.1", port: 0 };

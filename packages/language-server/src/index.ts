import { createConnection } from "vscode-languageserver/node";
import { serve } from "./server.ts";

/** Serves an editor on standard input and output. The process ends when the editor says so, or goes away. */
export function serveOnStandardStreams(): void {
  serve(createConnection(process.stdin, process.stdout));
}

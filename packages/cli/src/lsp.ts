import { serveOnStandardStreams } from "@gtkds/language-server";
import type { Invocation } from "./arguments/parse.ts";

export function lsp({ words, options, flags, misuse }: Invocation): undefined {
  if (words.length > 0) throw misuse("'gtkds lsp' takes no script, as the editor names the files", words[0]);
  if (Object.keys(options).length > 0) throw misuse("'gtkds lsp' takes its options from gtkds.config.json");
  if (!flags.stdio) throw misuse("an editor starts this, as 'gtkds lsp --stdio'");
  serveOnStandardStreams();
}

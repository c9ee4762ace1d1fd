import type { ast, Host, ScriptInput, SourceFile } from "@gtkds/core-parser";

/** A page as it is stored, and as text. Every range in this package is of `file.text`, which has LF line ends. */
export interface PageText {
  file: SourceFile;
  bytes: Uint8Array;
  /** The standard name of the encoding of `bytes`. */
  encoding: string;
  /**
   * The encoding that a byte-order mark, a `<meta>` or the `encoding` option names, which holds for the page's scripts
   * too. If there is none, the server or the browser decides.
   */
  scriptEncoding: string | undefined;
}

export interface Attribute {
  /** With character references decoded. */
  value: string;
  /** From the name to the end of the value. */
  range: ast.Range;
}

/** A `<script>` that a browser can run. Templates and data blocks are not among them. */
export interface ScriptTag {
  /**
   * Only a `classic` script is part of the program. A `remote` one is classic too, but comes from another host or a
   * `data:` address. A `nomodule` one runs only in browsers that have no modules.
   */
  kind: "classic" | "remote" | "nomodule" | "module";
  /** A module is `defer` unless it is `async`. */
  timing: "blocking" | "defer" | "async";
  /** From `<script` to the end of `</script>`. */
  range: ast.Range;
  startTag: ast.Range;
  /** By name, in lower case. */
  attributes: Map<string, Attribute>;
  /** The file that its `src` names, as an absolute path. */
  path?: string;
  /** What the compiler is given for a `classic` script. `Script.input` is this very object. */
  input?: ScriptInput;
  /** It stands inside an `<svg>`, where there are no modules. */
  inSvg: boolean;
}

/** Code in an attribute: an event handler or a `javascript:` link. */
export interface Handler {
  /** The names of the element and of the attribute, in lower case. */
  element: string;
  attribute: string;
  /** Of the attribute. */
  range: ast.Range;
  code: string;
  /** The names in the code that the browser supplies: `event`, and those of the element, its form and the document. */
  supplied: string[];
  /** It is inside a `<template>`, so it cannot run until a script has copied it out. */
  inTemplate: boolean;
  input: ScriptInput;
}

/** An element, other than a classic script, that names a file on this site. */
export interface Link {
  element: string;
  range: ast.Range;
  /** Absolute. */
  path: string;
}

export interface Page extends PageText {
  /** The one that it was read through. */
  host: Host;
  /** The `root` option, as an absolute path. */
  root: string | undefined;
  /** The folder that relative addresses start from, which a `<base>` can change. Missing if that is on another host. */
  base: string | undefined;
  /** In the order of the text. */
  tags: ScriptTag[];
  handlers: Handler[];
  links: Link[];
  /** The start tags of the frames whose page is in a `srcdoc`. */
  inlineFrames: ast.Range[];
  /** The names that elements have on the global object, by `id` or `name`, and where the first of each starts. */
  elementNames: Map<string, number>;
  /** Where the last element or text starts that a script could find in the body, other than a script. */
  lastContent: number;
  /** Where the last `<style>` or `<link>` starts. */
  lastStyle: number;
  /** Each Content-Security-Policy that a `<meta>` sets. */
  policies: string[];
}

import type { Plugin } from "rollup";

/** A comment that starts its line. One in the middle of a line cannot be told from a string without a parse. */
const COMMENT = /^[ \t;]*(\/\*[\s\S]*?\*\/|\/\/.*(?:\n[ \t]*\/\/.*)*)/gm;
const LEGAL = /^\/[*/]!|@licen[cs]e|@preserve/;

const squeezed = (text: string): string => text.replace(/\s+/g, "");

/** Rollup drops a comment with the statement behind it, such as an `import`. Those that are licences go at the end. */
export function keepLicences(): Plugin {
  const byModule = new Map<string, string[]>();
  return {
    name: "gtkds-licences",
    moduleParsed({ id, code }) {
      if (!code || !/\/[*/]!|@licen[cs]e|@preserve/.test(code)) return;
      const comments = [...code.matchAll(COMMENT)].map(([, comment]) => comment);
      byModule.set(
        id,
        comments.filter((comment) => LEGAL.test(comment)),
      );
    },
    footer({ modules }) {
      const dropped = Object.keys(modules).flatMap((id) => {
        const comments = byModule.get(id) ?? [];
        const kept = comments.length > 0 ? squeezed(modules[id].code ?? "") : "";
        return comments.filter((comment) => !kept.includes(squeezed(comment)));
      });
      return [...new Set(dropped)].join("\n");
    },
  };
}

import { type Hover, MarkupKind, type TextDocumentPositionParams } from "vscode-languageserver";
import { cursorsAt, mentionsUnder } from "../mentions/cursor.ts";
import { definitionsAlong, definitionsOf } from "../mentions/definitions.ts";
import { familyIn } from "../mentions/family.ts";
import type { Mention } from "../mentions/mention.ts";
import type { Model } from "../mentions/model.ts";
import { rangeOf } from "../positions.ts";
import { type BuiltInMember, builtInMembers, GLOBALS, HOST, Outside } from "../values/built-ins.ts";
import { Cell, Thing } from "../values/model.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { builtInText, documentationOf, signatureOf } from "./describe.ts";

const MOST_DEFINITIONS = 3;

function builtInAt({ settings, values }: Model, { name, receivers }: Mention): BuiltInMember | undefined {
  const global = (settings.dialect ? builtInMembers(HOST).get(name) : undefined) ?? builtInMembers(GLOBALS).get(name);
  if (!receivers || receivers.values.includes(values.heap.global)) return global;
  const owners = receivers.values.flatMap((value) => (value instanceof Thing ? value.lineage() : value));
  return owners.map((owner) => (owner instanceof Outside ? owner.member(name) : undefined)).find(Boolean);
}

function valuesOf({ values }: Model, { name, receivers, bindings = [] }: Mention): Cell {
  if (!receivers) return values.variable(bindings[0] ?? name);
  const all = new Cell();
  for (const receiver of receivers.values)
    for (const value of (receiver instanceof Thing && receiver.fields?.get(name)?.values) || []) all.values.push(value);
  return all;
}

/** An override with no comment of its own has its base's, and a parameter has its line of its function's. */
function documentation(model: Model, definition: Mention): string {
  const { name, receivers, bindings, inclusion } = definition;
  if (bindings?.[0]?.kind === "parameter") {
    const { mentions } = familyIn(model, name, new Set([model.placeOf(definition)]));
    const tagged = mentions.find(({ role }) => role === "comment");
    const line =
      tagged && /^[^\s]*[ \t-]*(.*?)(?:\*\/|\s@|$)/m.exec(inclusion.file.text.slice(tagged.end, tagged.end + 500));
    return line?.[1].trim() ?? "";
  }
  const owners = receivers?.values.filter((value) => value instanceof Thing) ?? [];
  const inherited = owners.slice(0, 1).flatMap((owner) => definitionsAlong(model, owner, name));
  return [definition, ...inherited.flatMap(({ mentions }) => mentions)].map(documentationOf).find(Boolean) ?? "";
}

const codeBlock = (code: string): string => `\`\`\`js\n${code}\n\`\`\``;

export function hover(workspace: Workspace, params: TextDocumentPositionParams): Hover | null {
  const [under] = mentionsUnder(cursorsAt(workspace, params, 1));
  if (!under) return null;
  const { model, mention } = under;
  const definitions = mention.role === "constructor" ? [mention] : definitionsOf(model, mention);
  const parts = definitions.slice(0, MOST_DEFINITIONS).map((definition) => {
    const signature = signatureOf(definition, () => valuesOf(model, definition));
    return `${codeBlock(signature)}\n\n${documentation(model, definition)}`.trim();
  });
  const builtIn = parts.length === 0 && builtInAt(model, mention);
  if (builtIn) parts.push(codeBlock(builtInText(builtIn)));
  if (parts.length === 0) return null;
  return {
    contents: { kind: MarkupKind.Markdown, value: [...new Set(parts)].join("\n\n---\n\n") },
    range: rangeOf(workspace, mention.inclusion.file, mention),
  };
}

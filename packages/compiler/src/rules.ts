import { type Problem, unlocatedDiagnostic } from "@gtkds/core-parser";
import { nearest } from "@gtkds/runtime";
import { CompileError } from "./compile-error.ts";

/** The part of JSON Schema that the options need. */
export interface Schema {
  description?: string;
  type?: "string" | "array";
  enum?: (string | boolean)[];
  minLength?: number;
  items?: Schema;
  anyOf?: Schema[];
}

/** The values that an option takes. */
export interface Rule {
  /** Completes "it must be …". */
  expected: string;
  accepts: (value: unknown) => boolean;
  /** As much of `accepts` as a schema can say. It never refuses a value that `accepts` takes. */
  schema: Schema;
}

/** The rule for an option of `gtkds.config.json`, with the sentence that an editor shows. */
export type DocumentedRule = Rule & { schema: { description: string } };

export function rule(expected: string, accepts: Rule["accepts"], schema: Schema = {}): Rule {
  return { expected, accepts, schema };
}

export function documented(description: string, { expected, accepts, schema }: Rule): DocumentedRule {
  return { expected, accepts, schema: { description, ...schema } };
}

export function oneOf(...allowed: (string | boolean)[]): Rule {
  const shown = allowed.map((value) => (typeof value === "string" ? `'${value}'` : value));
  const expected = `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}`;
  return rule(expected, (value) => allowed.includes(value as string), { enum: allowed });
}

const isText = (value: unknown): value is string => typeof value === "string" && value !== "" && !value.includes("\0");

export function textRule(expected: string, isRight: (text: string) => boolean = () => true): Rule {
  return rule(expected, (value) => isText(value) && isRight(value), { type: "string", minLength: 1 });
}

export function listOf(expected: string, item: Rule = textRule("text")): Rule {
  const accepts = (value: unknown): boolean => Array.isArray(value) && value.every((one) => item.accepts(one));
  return rule(expected, accepts, { type: "array", items: item.schema });
}

export function anyOf(expected: string, ...rules: Rule[]): Rule {
  const schema = { anyOf: rules.flatMap(({ schema }) => schema.anyOf ?? schema) };
  return rule(expected, (value) => rules.some(({ accepts }) => accepts(value)), schema);
}

export const GLOBS: Rule = anyOf("a glob or a list of globs", textRule("a glob"), listOf("a list of globs"));

function show(value: unknown): string {
  if (typeof value === "string") return `'${value}'`;
  if (Array.isArray(value)) return `[${value.map((item) => (Array.isArray(item) ? "[…]" : show(item))).join(", ")}]`;
  return typeof value === "function" ? "a function" : value && typeof value === "object" ? "an object" : String(value);
}

/** `label` is the option as the user spelled it. */
export function optionProblem(
  name: string,
  value: unknown,
  rules: Record<string, Rule>,
  label = name,
): Problem | undefined {
  if (!Object.hasOwn(rules, name)) {
    return {
      code: "bad-option",
      details: [`unknown option '${label}'`],
      suggestion: nearest(name, Object.keys(rules)),
    };
  }
  const { expected, accepts, schema } = rules[name];
  if (value === undefined || accepts(value)) return undefined;
  const choices = schema.enum?.filter(isText) ?? [];
  const suggestion = isText(value)
    ? (nearest(value, choices) ?? choices.find((one) => one.startsWith(value)))
    : undefined;
  return { code: "bad-option", details: [`'${label}' must be ${expected}, not ${show(value)}`], suggestion };
}

/** For options that a program passes. */
export function requireValidOptions(options: object, rules: Record<string, Rule>): void {
  const problems = Object.entries(options).flatMap(([name, value]) => optionProblem(name, value, rules) ?? []);
  if (problems.length > 0) throw new CompileError(problems.map((problem) => unlocatedDiagnostic("<options>", problem)));
}

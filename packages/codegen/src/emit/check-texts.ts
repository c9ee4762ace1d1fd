import type { Template } from "../marks.ts";
import type { ModuleScope } from "../module-scope.ts";

function keep<Key>(made: Map<Key, Template>, key: Key, head: string, tail: string): Template {
  const template = { head, tail };
  made.set(key, template);
  return template;
}

/** The text around a warning's check, made once for all the lookups that name the same variable. `warnings.ts` shows it whole. */
export class CheckTexts {
  /** `_$v = ` */
  readonly keepValue: string;
  readonly valueOpening: string;
  readonly #scope: ModuleScope;
  readonly #variables = new Map<string, Template>();
  readonly #values = new Map<string, Template>();
  readonly #objects = new Map<string, Template>();
  readonly #methods = new Map<string, Template>();
  readonly #closed = new Map<Template, Template>();

  constructor(scope: ModuleScope) {
    this.#scope = scope;
    this.keepValue = `${scope.names.value} = `;
    this.valueOpening = `(${this.keepValue}`;
  }

  /** The same text, and then a `)`. */
  closed(template: Template): Template {
    return this.#closed.get(template) ?? keep(this.#closed, template, template.head, `${template.tail})`);
  }

  variable(name: string): Template {
    return (
      this.#variables.get(name) ?? keep(this.#variables, name, ` === void 0 ? ${this.#scope.warn}(`, `) : ${name}`)
    );
  }

  /** `owner` is the object to search for a near name, or `""` if there is none. */
  value(owner: string): Template {
    const known = this.#values.get(owner);
    if (known) return known;
    const { warn, names } = this.#scope;
    return keep(this.#values, owner, `) === void 0 ? ${warn}(`, `${owner && `, ${owner}`}) : ${names.value}`);
  }

  object(owner: string, value: string): Template {
    const key = `${owner}, ${value}`;
    return this.#objects.get(key) ?? keep(this.#objects, key, `) ?? ${this.#scope.warn}(`, `, ${key}))`);
  }

  method(owner: string, isComputed: boolean): Template {
    const key = isComputed ? `${owner}[]` : owner;
    const known = this.#methods.get(key);
    if (known) return known;
    const scope = this.#scope;
    const { value } = scope.names;
    const head = `, ${scope.helper("call")}(typeof ${value} === "function" ? ${value} : ${scope.warn}(`;
    return keep(this.#methods, key, head, `, ${isComputed ? "null" : owner}, ${value}), ${owner}`);
  }
}

import { table } from "virtual:built-ins";

export interface BuiltInMember {
  name: string;
  /** The interface that declares it. */
  owner: string;
  /** Missing for a property. */
  parameters?: string;
  /** The interface of its value or its result. It is `""` if that could be anything. */
  type: string;
}

export const GLOBALS = "globalThis";
/** The names that only the dialect has, as an interface. */
export const HOST = "gtkds";

const HOST_TABLE: Record<string, string> = {
  [HOST]: ` print(...values):void println(...values):void readln():String getenv(name):String arguments:Array
    File:gtkds.File ScriptEngine():String ScriptEngineMajorVersion():Number ScriptEngineMinorVersion():Number
    ScriptEngineBuildVersion():Number stackTrace(): assert(value,message):void __FILE__:String __LINE__:Number
    __FUNCTION__:String`,
  "gtkds.File": ` read(path):String write(path,text):void append(path,text):void exists(path):Boolean
    isFile(path):Boolean isDir(path):Boolean list(path):Array mkdir(path):void remove(path):void getcwd():String`,
};
const ENCODED = new Map(Object.entries({ ...table, ...HOST_TABLE }));
const decoded = new Map<string, Map<string, BuiltInMember>>();

export function isBuiltInType(type: string): boolean {
  return ENCODED.has(type);
}

/** With those that it inherits, but for `Object`'s. */
export function builtInMembers(owner: string): ReadonlyMap<string, BuiltInMember> {
  const known = decoded.get(owner);
  if (known) return known;
  const [bases, ...entries] = (ENCODED.get(owner) ?? "").split(/\s+/);
  const members = new Map(bases ? bases.split(",").flatMap((base) => [...builtInMembers(base)]) : []);
  for (const entry of entries) {
    const [, name, parameters, type] = /^([^(:]+)(?:\((.*)\))?:(.*)$/.exec(entry) as RegExpExecArray;
    members.set(name, { name, owner, parameters: parameters?.replaceAll(",", ", "), type });
  }
  decoded.set(owner, members);
  return members;
}

/** A value that the program does not make. There is one for each interface, and one for each built-in function. */
export class Outside {
  /** Its interface, or `""` if nothing is known of it. */
  readonly type: string;
  /** The built-in function that it is. */
  readonly method: BuiltInMember | undefined;

  constructor(type: string, method?: BuiltInMember) {
    this.type = type;
    this.method = method;
  }

  get isPrimitive(): boolean {
    return this.type === "String" || this.type === "Number" || this.type === "Boolean" || this.type === "Symbol";
  }

  /** `Array` for `ArrayConstructor`. */
  get constructs(): string | undefined {
    return this.type.endsWith("Constructor") ? this.type.slice(0, -"Constructor".length) : undefined;
  }

  member(name: string): BuiltInMember | undefined {
    if (!this.type) return undefined;
    const ofFunction = this.constructs ? builtInMembers("Function").get(name) : undefined;
    return builtInMembers(this.type).get(name) ?? ofFunction ?? builtInMembers("Object").get(name);
  }
}

/** Made by other code. It can be an object of the program only if that object was handed out. */
export const FOREIGN = new Outside("");
/** Nothing shows where it comes from, as for a parameter of a function that nothing calls. It can be anything. */
export const UNTRACED = new Outside("");

const interned = new Map<string | BuiltInMember, Outside>();

export function outsideOfType(type: string): Outside {
  if (!isBuiltInType(type)) return FOREIGN;
  if (!interned.has(type)) interned.set(type, new Outside(type));
  return interned.get(type) as Outside;
}

export function valueOfMember(member: BuiltInMember): Outside {
  if (member.parameters === undefined) return outsideOfType(member.type);
  if (!interned.has(member)) interned.set(member, new Outside("Function", member));
  return interned.get(member) as Outside;
}

export const STRING = outsideOfType("String");
export const NUMBER = outsideOfType("Number");
export const BOOLEAN = outsideOfType("Boolean");

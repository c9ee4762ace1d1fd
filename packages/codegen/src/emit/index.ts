import type { Rewrite } from "@gtkds/lower";
import { classEmitters } from "./classes.ts";
import { debuggingEmitters } from "./debugging.ts";
import type { Emitter, Emitters } from "./emitter.ts";
import { functionTextEmitters } from "./function-text.ts";
import { functionEmitters } from "./functions.ts";
import { nameEmitters } from "./names.ts";
import { rowEmitters } from "./rows.ts";
import { textEmitters } from "./text.ts";
import { warningEmitters } from "./warnings.ts";
import { writeEmitters } from "./writes.ts";

const EMITTERS: Required<Emitters> = {
  ...textEmitters,
  ...nameEmitters,
  ...writeEmitters,
  ...functionEmitters,
  ...functionTextEmitters,
  ...classEmitters,
  ...warningEmitters,
  ...debuggingEmitters,
  ...rowEmitters,
};

export function emit(out: Emitter, rewrite: Rewrite): void {
  (EMITTERS[rewrite.kind] as (out: Emitter, rewrite: Rewrite) => void)(out, rewrite);
}

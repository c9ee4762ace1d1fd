import type { Lowering } from "../lowering.ts";
import { lowerArguments } from "./arguments.ts";
import { lowerCallers } from "./callers.ts";
import { placeGlobals } from "./globals.ts";
import { aliasReceivers } from "./receivers.ts";
import { renameReservedNames } from "./reserved-names.ts";

/** Runs every feature that moves or renames a variable. After this, each binding's `isGlobal` and `output` are final. */
export function settleNames(lowering: Lowering): void {
  lowering.need(placeGlobals);
  lowering.need(renameReservedNames);
  lowering.need(lowerArguments);
  lowering.need(lowerCallers);
  lowering.need(aliasReceivers);
}

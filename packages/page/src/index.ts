export { addressOf } from "./addresses.ts";
export { editPage, escapeAttribute, type PageEdit, scriptTagText } from "./edit-page.ts";
export { listFolder } from "./folder.ts";
export type * from "./model.ts";
export { rowJob } from "./page-row.ts";
export { type PageJob, readPage } from "./read-page.ts";
export { inRunningOrder } from "./script-tags.ts";
export { findTiming, type Timing, type TimingSettings } from "./timing/classic-tags.ts";

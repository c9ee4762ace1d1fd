export { type Migrated, type MigrationJob, migrateScripts, type Outcome } from "./migrate.ts";
export type { Finding } from "./output/findings.ts";
export type { OutputFile } from "./output/modules.ts";
export { formatReport, type Report } from "./output/report.ts";
export { migratePage } from "./page/migrate-page.ts";

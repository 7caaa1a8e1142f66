/** Writes src/api/schema.ts: a type for each schema in docs/openapi.json. */
import { readFile, writeFile } from "node:fs/promises";
import { compile } from "json-schema-to-typescript";

/** A schema such as PlanView gives the type Plan. These keep their ending, as the browser or the apps use the short name. */
const WHOLE_NAMES = new Set([
  "AuditView",
  "ConditionView",
  "EventView",
  "FileView",
  "SegmentView",
  "StepView",
  "StreetsView",
]);

const { components } = JSON.parse(await readFile("../../../docs/openapi.json", "utf8"));
const properties = {};
for (const [name, schema] of Object.entries(components.schemas)) {
  schema.title = WHOLE_NAMES.has(name) ? name : name.replace(/View$/, "");
  properties[name] = { $ref: `#/components/schemas/${name}` };
}
const types = await compile({ type: "object", properties, components }, "Schemas", {
  additionalProperties: false,
  bannerComment: "// Generated from docs/openapi.json by `npm run types`. Do not edit.",
});
await writeFile("src/api/schema.ts", types);

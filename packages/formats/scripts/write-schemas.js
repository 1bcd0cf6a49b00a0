// Writes dist/*.schema.json from the schemas that validate the files.
import { writeFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { missionSchema } from '../dist/mission/schema.js';
import { modelSchema } from '../dist/models/schema.js';
import { planSchema } from '../dist/plan/schema.js';

/** A leaf states its own JSON Schema, and any schema may carry a description. */
function overrideSchema({ valibotSchema: { jsonSchema: own, description }, jsonSchema }) {
  return own || description ? { description, ...(own ?? jsonSchema) } : undefined;
}

for (const [name, schema] of Object.entries({ mission: missionSchema(), plan: planSchema(), model: modelSchema() })) {
  const { $schema, ...body } = toJsonSchema(schema, { overrideSchema });
  const text = JSON.stringify({ $schema, title: `Amundsen ${name}`, ...body }, null, 2);
  writeFileSync(new URL(`../dist/${name}.schema.json`, import.meta.url), `${text}\n`);
}

// Pins a release: tsx test/released/record.ts BUILT_CHECKOUT COMMIT
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { interfaceOf } from './interface';

const [checkout, commit] = process.argv.slice(2);
const facts = await interfaceOf(resolve(checkout, 'dist'));
writeFileSync(`test/fixtures/released/${commit}.json`, `${JSON.stringify(facts, null, 2)}\n`);

import type { FileRecord } from '../types';

/** The line of a header that the file does not spell out, so that its data start at line 1. */
export const IMPLIED_HEADER_LINE = 0;

const BATCH_FIELDS = 20_000;

/** Keeps a format whose few bytes can stand for many fields from making them all at once. */
export function* inBatches(records: Iterable<FileRecord>): Generator<FileRecord[]> {
  let batch: FileRecord[] = [];
  let fields = 0;
  for (const record of records) {
    batch.push(record);
    fields += record.fields.length;
    if (fields < BATCH_FIELDS) continue;
    yield batch;
    batch = [];
    fields = 0;
  }
  yield batch;
}

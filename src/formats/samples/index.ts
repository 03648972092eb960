// Synthetic tables to try the app on, each shaped like a kind of file that people have.
import { type PlainId, sampleCsv } from './plain';
import { surveySample } from './survey';

export { sampleCsv };

export type SampleId = PlainId | 'survey';

/** The text of each file. */
export interface Sample {
  table: string;
  rowDetails?: string;
  columnDetails?: string;
}

export function sampleOf(id: SampleId): Sample {
  return id === 'survey' ? surveySample() : { table: sampleCsv(id) };
}

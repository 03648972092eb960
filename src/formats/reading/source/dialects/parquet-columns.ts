// The columns of a Parquet file as pandas would show them, with its index first.
import { type FileMetaData, parquetSchema, type SchemaElement } from 'hyparquet';
import { z } from 'zod';

export interface Column {
  name: string;
  /** Its name in the file, unless it is computed. */
  storedAs?: string;
  /** The value for a row, counted from 0. */
  shown(stored: unknown, row: number): unknown;
}

const UNNAMED_INDEX = /^__index_level_\d+__$/;

/** An index is the name of a stored column, or a range of which pandas keeps only the ends. */
const range = z.object({ name: z.string().nullable(), start: z.number(), step: z.number() });
const pandasNote = z.object({ index_columns: z.array(z.union([z.string(), range])) });

function pandasIndex(metadata: FileMetaData): z.infer<typeof pandasNote>['index_columns'] {
  const note = metadata.key_value_metadata?.find(({ key }) => key === 'pandas')?.value;
  return pandasNote.safeParse(JSON.parse(note ?? '{}')).data?.index_columns ?? [];
}

/** In double precision, the single-precision 0.1 is 0.10000000149011612. */
function shortestSingle(value: unknown): unknown {
  if (typeof value !== 'number' || Number.isInteger(value)) return value;
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : value;
}

function storedColumn({ name, type }: SchemaElement): Column {
  return {
    name: UNNAMED_INDEX.test(name) ? '' : name.trim(),
    storedAs: name,
    shown: type === 'FLOAT' ? shortestSingle : (value) => value,
  };
}

export function columnsOf(metadata: FileMetaData): Column[] {
  const stored = parquetSchema(metadata).children.map(({ element }) => storedColumn(element));
  const index = pandasIndex(metadata).flatMap((level): Column[] => {
    if (typeof level === 'string') return stored.filter(({ storedAs }) => storedAs === level);
    // A range without a name only counts the rows.
    const { name, start, step } = level;
    return name === null ? [] : [{ name, shown: (_, row) => start + step * row }];
  });
  return [...index, ...stored.filter((column) => !index.includes(column))];
}

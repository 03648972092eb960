// A place for one table of the user's, which is read in a worker and comes back after a reload.
import { z } from 'zod';
import { createStore } from 'zustand';
import type { ReadOptions, Table } from '../../formats/reading';
import { readOptionsSchema } from '../../formats/reading/options';
import { workers } from '../../workers/pool';
import { forget, load, save, whenForgotten } from '../shell/storage';
import { failureOf } from '../ui/failure';
import { copyOf } from '../ui/files';
import { InputError } from '../../base/errors';
import { type Side, SIDES } from '../../compute/linalg/factors';
import type { Axes } from '../../data/dataset';
import { keyWithDetails } from '../../formats/dataset-key';
import { type Choice, choicesSchema, type Detailed, withChoice } from './details';

export interface Upload {
  file: File;
  options: ReadOptions;
  details?: Detailed['details'];
  isSynthetic?: boolean;
}

export interface Dataset extends Upload, Detailed {
  /** The same exactly when the file, the answers read from it and the details that inform a fit are. */
  key: string;
  table: Table;
  /** As they were read, before any choice of details. */
  plain: Axes;
}

async function described(
  dataset: Dataset,
  side: Side,
  choice: Choice,
  signal: AbortSignal,
): Promise<Dataset> {
  const { table, plain, key } = dataset;
  const subject = { ...dataset, rows: table.rows, columns: table.columns };
  const { rows, columns, ...detailed } = await withChoice(subject, plain, { side, choice }, signal);
  return {
    ...dataset,
    ...detailed,
    table: { ...table, rows, columns },
    key: keyWithDetails(key, { rows, columns }),
  };
}

/** Details that no longer fit the table are set aside, so that they never stand in its way. */
async function withItsDetails(read: Dataset, signal: AbortSignal): Promise<Dataset> {
  let dataset = read;
  for (const side of SIDES) {
    const choice = read.details?.[side];
    if (!choice) continue;
    try {
      dataset = await described(dataset, side, choice, signal);
    } catch (error) {
      signal.throwIfAborted();
      dataset.detailsFailures = { ...dataset.detailsFailures, [side]: failureOf(error) };
    }
  }
  return dataset;
}

export interface SlotState {
  /** The last upload that could be read. A later failure leaves it in place. */
  dataset?: Dataset;
  reading?: { upload: Upload; share: number };
  failure?: { upload: Upload; message: string };
  /** Until then, the last visit's table may still be on its way. */
  isRestored?: boolean;
}

const savedSchema = z.object({
  file: z.instanceof(File),
  options: readOptionsSchema.default({}),
  details: choicesSchema.optional(),
  isSynthetic: z.boolean().optional(),
});

export class TableSlot {
  readonly store = createStore<SlotState>(() => ({}));
  private current?: AbortController;
  private restoring?: Promise<void>;

  /** `record` is its name in the browser's storage. */
  constructor(private readonly record: string) {
    whenForgotten(() => this.letGo());
  }

  /** Reads a copy of a file that the user has just chosen. Resolves to whether it is now the dataset. */
  async open(file: File): Promise<boolean> {
    const chosen = { file, options: {} };
    const signal = this.begin(chosen);
    const copy = await copyOf(file).catch((error: unknown) => this.fail(chosen, error, signal));
    return !!copy && !signal.aborted && this.read({ ...chosen, file: copy });
  }

  /** The same for a file that is already the app's own, such as the dataset's under other options. */
  async read({ file, options, details, isSynthetic }: Upload): Promise<boolean> {
    const dataset = await this.take({ file, options, details, isSynthetic });
    if (dataset) await this.save(dataset);
    return !!dataset;
  }

  /** Changes one side's details. It throws if they cannot be used, and then nothing has changed. */
  async describe(
    before: Dataset,
    side: Side,
    choice: Choice,
    signal: AbortSignal,
  ): Promise<Dataset> {
    const dataset = await described(before, side, choice, signal);
    if (this.store.getState().dataset !== before) {
      throw new InputError('The table changed while its details were read. Choose them again.');
    }
    this.store.setState({ dataset });
    await this.save(dataset);
    return dataset;
  }

  cancel(): void {
    this.current?.abort();
    this.store.setState({ reading: undefined });
  }

  /** Reads the last visit's file again, once, unless this visit already has one. */
  restore(): Promise<void> {
    this.restoring ??= load(this.record, savedSchema).then(async (saved) => {
      if (saved && !this.current) await this.take(saved);
      this.store.setState({ isRestored: true });
    });
    return this.restoring;
  }

  clear(): Promise<void> {
    this.letGo();
    return forget(this.record);
  }

  private save({ file, options, details, isSynthetic, key }: Dataset): Promise<boolean> {
    return save(this.record, { file, options, details, isSynthetic, key });
  }

  private letGo(): void {
    (this.current ??= new AbortController()).abort();
    this.store.setState({ isRestored: true }, true);
  }

  private begin(upload: Upload): AbortSignal {
    this.current?.abort();
    this.current = new AbortController();
    this.store.setState({ reading: { upload, share: 0 }, failure: undefined });
    return this.current.signal;
  }

  private fail(upload: Upload, error: unknown, signal: AbortSignal): undefined {
    if (signal.aborted) return;
    const message = failureOf(error) ?? 'The reading was stopped. Choose the file again.';
    this.store.setState({ failure: { upload, message }, reading: undefined });
  }

  /** Makes the upload the dataset. */
  private async take(upload: Upload): Promise<Dataset | undefined> {
    const signal = this.begin(upload);
    const onReports = (shares: number[]): void => {
      if (!signal.aborted) this.store.setState({ reading: { upload, share: Math.max(...shares) } });
    };
    try {
      const { table, key } = await workers.run('read', upload, { signal, onReports });
      const plain = { rows: table.rows, columns: table.columns };
      const dataset = await withItsDetails({ ...upload, key, table, plain }, signal);
      signal.throwIfAborted();
      this.store.setState({ dataset, reading: undefined });
      return dataset;
    } catch (error) {
      return this.fail(upload, error, signal);
    }
  }
}

// A place for one table of the user's, which is read in a worker and comes back after a reload.
import { z } from 'zod';
import { createStore } from 'zustand';
import type { ReadOptions, Table } from '../../formats/reading';
import { readOptionsSchema } from '../../formats/reading/options';
import { workers } from '../../workers/pool';
import { forget, load, save, whenForgotten } from '../shell/storage';
import { failureOf } from '../ui/failure';
import { copyOf } from '../ui/files';

export interface Upload {
  file: File;
  options: ReadOptions;
  isSynthetic?: boolean;
}

export interface Dataset extends Upload {
  /** The same exactly when the file and the answers read from it are. */
  key: string;
  table: Table;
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
  async read({ file, options, isSynthetic }: Upload): Promise<boolean> {
    const upload = { file, options, isSynthetic };
    const key = await this.take(upload);
    if (key) await save(this.record, { ...upload, key });
    return !!key;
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

  /** Makes the upload the dataset, and gives its key. */
  private async take(upload: Upload): Promise<string | undefined> {
    const signal = this.begin(upload);
    const onReports = (shares: number[]): void => {
      if (!signal.aborted) this.store.setState({ reading: { upload, share: Math.max(...shares) } });
    };
    try {
      const { table, key } = await workers.run('read', upload, { signal, onReports });
      signal.throwIfAborted();
      this.store.setState({ dataset: { ...upload, key, table }, reading: undefined });
      return key;
    } catch (error) {
      return this.fail(upload, error, signal);
    }
  }
}

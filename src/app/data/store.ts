import { create } from 'zustand';
import type { Origin } from '../../formats/writing/filled-table';
import type { ModelOverview } from '../../model/queries/views';
import type { Tested } from '../../model/train';
import type { ModelFile } from '../../workers/jobs/models';
import type { WholeTest } from '../../model/details/whole';
import type { Detailed } from '../dataset/details';

export type Step = 'load' | 'check' | 'fit' | 'use';

export interface FitChoice {
  method: 'bayes' | 'mmgn' | 'ranker';
  /** These two are MMGN's. */
  ridge: number;
  highestRank: number;
}

/** The MMGN that Bayes is compared with, too. */
export const DEFAULT_CHOICE: FitChoice = { method: 'bayes', ridge: 3, highestRank: 5 };

/** How a fit did on answers that were held back from it. */
export interface Test {
  /** The held-out log-loss at each iteration. Those that were not scored are null. */
  curve: (number | null)[];
  own?: Tested;
  /** MMGN on the same split, once it has run. */
  rival?: Tested;
  /** Of details alone, once they have run. */
  wholes?: WholeTest[];
}

/** A model that is ready to use. One that was opened from a file has no test and no origin. */
export interface Result extends Detailed {
  name: string;
  model: ModelFile;
  overview: ModelOverview;
  /** With `choice`, what it was made from. */
  datasetKey?: string;
  choice?: FitChoice;
  origin?: Origin;
  isSynthetic?: boolean;
  test?: Test;
  /** For new rows: the key of the model that scored them. */
  scoredAgainst?: string;
  /** The file that they came from, if any. */
  scoredFile?: File;
  /** When it was fitted or opened, in milliseconds since 1970. */
  madeAt?: number;
}

/** The level given to each column of a new row, by their names, which a refit leaves alone. */
export type NewRowAnswers = [columnId: string, label: string][];

export interface Activity {
  /** Each stage of a fit has its own share, and so its own time left. */
  stage?: string;
  label: string;
  share?: number;
  /** The test of the fit in progress, which has no result yet. */
  test?: Test;
}

export interface DataState {
  step: Step;
  choice: FitChoice;
  /** The one that Use shows. A failed or cancelled fit leaves it in place. */
  result?: Result;
  /** The others, newest first. Only a refit of the same file, or the user, removes one. */
  earlier: Result[];
  /** By their model's key. */
  newRows: Partial<Record<string, NewRowAnswers>>;
  /** The cells that the user wants predicted. */
  pairs?: { key: string; file: File };
  activity?: Activity;
  failure?: string;
}

export const useData = create<DataState>(() => ({
  step: 'load',
  choice: DEFAULT_CHOICE,
  earlier: [],
  newRows: {},
}));

export function goTo(step: Step): void {
  useData.setState({ step });
}

// The page keeps a model as its file. A worker opens that on first use, and remembers it.
import { datasetKeyOf } from '../../tables/dataset-key';
import type { Ids, Model } from '../../tables/model';
import { readModel } from '../../tables/model-file';
import { lastResultCache } from '../context';

/** `key` is the same exactly when the file is. */
export interface ModelFile {
  key: string;
  file: Blob;
}

export interface ModelOverview extends Ids, Pick<Model['observations'], 'ratings' | 'yesesOnly'> {
  report: Model['report'];
  known: number;
}

const cached = lastResultCache<Model>();

export function modelOf({ key, file }: ModelFile): Promise<Model> {
  return cached(key, () => readModel(file));
}

export async function openModel(model: ModelFile): Promise<ModelOverview> {
  const { rowIds, columnIds, report, observations } = await modelOf(model);
  const { levels, ratings, yesesOnly } = observations;
  return { rowIds, columnIds, report, known: levels.length, ratings, yesesOnly };
}

/** The key of the dataset that a model was fitted on, which was read from `file`. */
export async function keyOfFit(input: { model: ModelFile; file: Blob }): Promise<string> {
  return datasetKeyOf(input.file, await modelOf(input.model));
}

import type { Kind } from './kind';
import { orderedLevels, type Ratings } from './levels';
import { listOfYeses } from './list';
import { yesNo } from './yes-no';

const KINDS = { 'yes-no': yesNo, levels: orderedLevels, list: listOfYeses };

/** A kind as plain data, which can pass between threads: its name, and whatever it is made from. */
export type KindData = { name: 'yes-no' } | { name: 'list' } | ({ name: 'levels' } & Ratings);

export const YES_NO: KindData = { name: 'yes-no' };

export function kindOf(data: KindData): Kind {
  return (KINDS[data.name] as (data: KindData) => Kind)(data);
}

// Columns of a file as an axis's details.
import type { Detail } from '../../data/details/detail';
import type { Field } from '../reading/types';
import { withFullName } from './label';
import { asDetail } from './typing';

export interface TextColumn extends Pick<Field, 'name' | 'position'> {
  texts: string[];
}

/** Each gets a name of its own. Empty ones are dropped. */
export function detailsOf(columns: TextColumn[]): Detail[] {
  const taken = new Set<string>();
  const details = columns.map(({ name, position, texts }) => {
    let own = name || `column ${position}`;
    while (taken.has(own)) own = `${own} (${position})`;
    taken.add(own);
    return { ...asDetail(own, texts), position };
  });
  return withFullName(details.filter(({ texts }) => texts.some(Boolean)));
}

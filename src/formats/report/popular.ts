// For a list of yeses, which has no scores: its commonest columns, and what goes with each.
import { range, sort } from 'd3-array';
import { type Child, h } from 'hastscript';
import { capitalised, counted } from '../../base/wording';
import { mostAlike } from '../../model/findings/likeness';
import { coverageIn, hasNoes } from '../../model/findings/standings';
import { list, type Subject } from './parts';

const [LISTED, ALIKE] = [15, 3];

export function popularSection({ model, nouns, names }: Subject): Child {
  if (hasNoes(model)) return undefined;
  const { perColumn } = coverageIn(model);
  const commonest = sort(range(perColumn.length), (column) => -perColumn[column]).slice(0, LISTED);
  const items = commonest.map((column) => {
    const alike = mostAlike(model, 'V', column, ALIKE).map(({ place }) => names.V[place]);
    const count = counted(perColumn[column], 'pair');
    return [h('strong', names.V[column]), ` is in ${count}. Most like it: ${alike.join(', ')}.`];
  });
  return [h('h2', capitalised(`the commonest ${nouns.V.many}`)), list(items)];
}

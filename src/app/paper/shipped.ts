// The results that come with the app, as `onebit experiment` wrote them.
import type { ExperimentId } from '../../studies/catalogue';
import { readResults, type Results } from '../../studies/results';

const texts = import.meta.glob<string>('./shipped/*.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const SHIPPED = Object.fromEntries(
  Object.values(texts)
    .map(readResults)
    .map((results) => [results.design.experiment, results]),
) as Record<ExperimentId, Results>;

import { expect, it } from 'vitest';
import { standardPlan } from '../../src/studies/plan';
import { describeReplicates } from '../../src/studies/wording';

it('names each value of a pooled sweep once', () => {
  const { design } = standardPlan('sweep', false);
  const scopeOf = (values, replicates) => ({ values: [values], methods: ['mmgn'], replicates });
  const scopes = [scopeOf([0.1, 0.3], 3), scopeOf([0.3, 1], 3), scopeOf([2], 1)];
  expect(describeReplicates({ design, scopes })).toBe(
    '3 replicates at σ 0.1, 0.3 and 1; 1 replicate at σ 2',
  );
});

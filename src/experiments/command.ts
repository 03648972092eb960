// The command line that repeats a plan.
import { asPath, commandOf, type Flags, readingFlags } from '../tables/command-line';
import { ON_A_TABLE } from './catalogue';
import type { Conditions } from './conditions';
import { type Plan, standardPlan } from './plan';
import type { Results } from './results';

function conditionFlags({ columns, candidates, tolerance, ...rest }: Conditions): Flags {
  return [
    ['rows', rest.rows],
    ['cols', columns],
    ['rank', rest.rank],
    ['fraction', rest.fraction],
    ['link', rest.link],
    ['sigma', rest.sigma],
    ['spiky', rest.spiky],
    ['fitted-rank', [...new Set([candidates.from, candidates.to])].join('..')],
    ['ridge', rest.ridge],
    ['alpha', rest.alpha],
    ['tol', tolerance],
  ];
}

/** It leaves out whatever is at its default, but for the replicates. */
export function commandFor({ design, scope }: Plan): string {
  const { experiment, quick, fixed, varied, data } = design;
  const usual = standardPlan(experiment, quick);
  const isSweep = experiment === 'sweep';
  const usualFlags = new Map(conditionFlags({ ...usual.design.fixed, ...(data && ON_A_TABLE) }));
  const unlessUsual = (text: string, usualText: string): string | undefined =>
    text === usualText ? undefined : text;

  const flags: Flags = [
    ['quick', quick],
    ['data', data && asPath(data.name)],
    ...readingFlags(data?.options ?? {}),
    ...varied.map((id, index): Flags[number] => [
      'vary',
      unlessUsual(
        `${id}=${scope.values[index].join()}`,
        isSweep ? '' : `${id}=${usual.scope.values[index]?.join()}`,
      ),
    ]),
    ...conditionFlags(fixed).filter(([name, value]) => isSweep && value !== usualFlags.get(name)),
    ['methods', unlessUsual(scope.methods.join(), usual.scope.methods.join())],
    ['replicates', scope.replicates],
  ];
  return commandOf(['experiment', experiment], flags);
}

/** Several scopes write to one file, which pools them. */
export function commandsFor({ design, scopes }: Results): string[] {
  const out = scopes.length > 1 ? ` --out ${design.experiment}.json` : '';
  return scopes.map((scope) => commandFor({ design, scope }) + out);
}

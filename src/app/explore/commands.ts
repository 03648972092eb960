// The command lines that repeat what Explore shows.
import { methodOf } from '../../engine/solvers/registry';
import { USUAL_FIT } from '../../engine/usual-fit';
import { asPath, commandOf, type Flags } from '../../tables/command-line';
import { type ExploreSettings, fitSettingsOf, simulationOf } from './settings';

function unlessUsual<Value>(value: Value, usual: Value): Value | undefined {
  return value === usual ? undefined : value;
}

/** A `fit` for each method. `more` is the flags that say how to read, and what to score against. */
export function fitCommands(
  settings: ExploreSettings,
  file: string,
  more: Flags,
  trueAlpha?: number,
): string[] {
  return settings.methods.map((method) => {
    const fit = fitSettingsOf(settings, method);
    const flags = {
      method,
      rank: fit.ranks && [...new Set([fit.ranks.from, fit.ranks.to])].join('..'),
      link: fit.link,
      sigma: fit.sigma,
      ridge: unlessUsual(fit.ridge, USUAL_FIT.ridge),
      alpha: methodOf(method).takes.includes('alpha') ? (fit.alpha ?? trueAlpha) : undefined,
      tol: unlessUsual(fit.tolerance, USUAL_FIT.tolerance),
      'max-iterations': unlessUsual(fit.maxIterations, USUAL_FIT.maxIterations),
      seed: unlessUsual(fit.seed, USUAL_FIT.seed),
    };
    return commandOf(['fit', asPath(file)], [...Object.entries(flags), ...more]);
  });
}

export function simulationCommands(settings: ExploreSettings, trueAlpha: number): string[] {
  const { rows, columns, ...rest } = simulationOf(settings);
  const [out, truth] = ['table.csv', 'truth.json'];
  const scoring = Object.entries({ ordinal: !!rest.levels, truth });
  return [
    commandOf(['simulate'], Object.entries({ rows, cols: columns, ...rest, out, truth })),
    ...fitCommands(settings, out, scoring, trueAlpha),
  ];
}

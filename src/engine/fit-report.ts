// What is worth telling a user about a fit, without the estimate itself.
import type { StopReason } from './driver';
import type { Fit } from './fit';
import { NOES_PER_YES } from './sampled-noes';
import { isRanking, type Judgement } from './scoring/judgement';
import type { TruthScores } from './scoring/truth';
import type { FitSettings } from './settings';
import { type MethodId, methodOf } from './solvers/registry';
import type { Trial } from './validation';
import {
  flatWarning,
  heldOutWarning,
  intervalWarning,
  isFlat,
  stopWarning,
  truthWarning,
  WORSE_THAN_GUESSING,
} from './warnings';

export interface FitReport {
  method: MethodId;
  rank: number;
  alpha?: number;
  iterations: number;
  objective: number;
  stop: StopReason;
  /** The solver's time, validation included, without reading or scoring. */
  seconds: number;
  validation: Trial[];
  warnings: string[];
}

const SAMPLED_NOES_WARNING =
  `The list holds only yeses, so ${NOES_PER_YES} gaps for each yes were drawn at random to stand in ` +
  'for noes. The results are scores for ranking a row’s gaps, not calibrated probabilities.';

/** What a user should know about how the method treated this problem. */
export function caveatsOf(fit: Fit, settings: FitSettings): string[] {
  const { estimate, hasSampledNoes } = fit;
  const method = methodOf(settings.method);
  const ignoresRidge = settings.ridge > 0 && !method.takes.includes('ridge');
  return [
    hasSampledNoes && SAMPLED_NOES_WARNING,
    method.caveat?.(estimate.factors),
    ignoresRidge && `${method.name} takes no ridge, so none was used.`,
    !hasSampledNoes && intervalWarning(fit),
  ].filter((caveat) => typeof caveat === 'string');
}

/** What is wrong with the fit itself, as far as can be told without scoring it. */
function faultsOf(fit: Fit, settings: FitSettings): string[] {
  // With levels, validation's loss is over all of them, and no coin compares.
  const trials = fit.observations.ratings ? [] : fit.trials;
  const chosen = trials.find(({ rank, alpha }) => rank === fit.rank && alpha === fit.alpha);
  return [
    stopWarning(fit.stop, settings),
    chosen && heldOutWarning(chosen.logLoss, settings),
    isFlat(fit) && flatWarning(settings),
  ].filter((fault) => typeof fault === 'string');
}

export function reportOf(fit: Fit, settings: FitSettings): FitReport {
  return {
    method: settings.method,
    rank: fit.rank,
    alpha: fit.alpha,
    iterations: fit.iteration,
    objective: fit.objective,
    stop: fit.stop,
    seconds: fit.totalMs / 1000,
    validation: fit.trials,
    warnings: [...faultsOf(fit, settings), ...caveatsOf(fit, settings)],
  };
}

/** The report, with a warning if the fit's scores show it to be worse than guessing. */
export function withScoreWarnings<Report extends Pick<FitReport, 'warnings'>>(
  report: Report,
  settings: FitSettings,
  { test, truth }: { test?: Judgement; truth?: TruthScores },
): Report {
  const warning =
    (truth && truthWarning(truth.relativeError, settings)) ??
    (test && !isRanking(test) ? heldOutWarning(test.logLoss, settings) : undefined);
  if (!warning) return report;
  // Validation may have said so already, from other answers.
  const others = report.warnings.filter((other) => !other.startsWith(WORSE_THAN_GUESSING));
  return { ...report, warnings: [...others, warning] };
}

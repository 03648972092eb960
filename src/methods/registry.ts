import { alternating } from './alternating';
import { authorsMaxNorm } from './authors/maxnorm';
import { authorsNbmf } from './authors/nbmf';
import { authorsRiemannian } from './authors/riemannian';
import { barrier } from './barrier';
import { bayes } from './bayes/bayes';
import type { Method } from './contract';
import { gd } from './gd';
import { greedy } from './greedy';
import { lbfgs } from './lbfgs';
import { logisticPca } from './logistic-pca';
import { maxNorm } from './maxnorm';
import { mmgn } from './mmgn';
import { mmgnFast } from './mmgn-fast';
import { nbmf } from './nbmf';
import { riemannian } from './riemannian';
import { traceNorm } from './tracenorm';
import { ranker } from './ranker/ranker';

/** Every method that fits yeses and noes, in the order of menus and help texts. */
export const METHODS = [
  mmgn,
  traceNorm,
  maxNorm,
  gd,
  lbfgs,
  riemannian,
  logisticPca,
  nbmf,
  alternating,
  barrier,
  greedy,
  mmgnFast,
  bayes,
];

/** Three rivals as the paper's authors ran them, for its studies. Menus leave them out. */
export const AUTHORS_METHODS = [authorsMaxNorm, authorsRiemannian, authorsNbmf];

const ALL_METHODS = [...METHODS, ranker, ...AUTHORS_METHODS];

export type MethodId = (typeof ALL_METHODS)[number]['id'];

export const METHOD_IDS: MethodId[] = METHODS.map((method) => method.id);

/** With the ranker, which has nothing to race, and the authors' own. */
export const ALL_METHOD_IDS = ALL_METHODS.map((method) => method.id);

export function methodOf(id: MethodId): Method<MethodId> {
  return ALL_METHODS[ALL_METHOD_IDS.indexOf(id)];
}

import type { JobContext } from '../context';

/**
 * Everything that the page can ask of a worker, and the module that exports it under that name.
 * A worker loads only the modules that it uses, so a first visit does not fetch the table reader.
 */
export const JOB_MODULES = {
  scene: () => import('./scene'),
  race: () => import('./race'),
  chooseRidge: () => import('./ridge'),
  study: () => import('./study'),
  experimentRun: () => import('./experiment'),

  read: () => import('./reading'),
  readTest: () => import('./reading'),
  readTruth: () => import('./reading'),
  makeSample: () => import('./reading'),

  assessFit: () => import('./fitting'),
  fitAll: () => import('./fitting'),
  openModel: () => import('./models'),

  keyOfFit: () => import('./models'),
  cellsOf: () => import('./lookups'),
  bestGapsOf: () => import('./lookups'),
  leastCertain: () => import('./lookups'),
  surprises: () => import('./lookups'),
  summaries: () => import('./lookups'),
  mapOf: () => import('./lookups'),
  newRow: () => import('./lookups'),

  exportSize: () => import('./exports'),
  exportCsv: () => import('./exports'),
  simulationFile: () => import('./exports'),

  traceIteration: () => import('../../engine/traces/iteration'),
  traceTwoVariables: () => import('../../engine/traces/two-variables'),
};

export type JobName = keyof typeof JOB_MODULES;

type AnyJob = (...parameters: never[]) => unknown;

type Job<Name extends JobName> =
  Awaited<ReturnType<(typeof JOB_MODULES)[Name]>> extends Record<Name, infer Found extends AnyJob>
    ? Found
    : never;

export type JobInput<Name extends JobName> = Parameters<Job<Name>>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Job<Name>>>;
export type JobReport<Name extends JobName> =
  Parameters<Job<Name>> extends [unknown, JobContext<infer Report>] ? Report : never;

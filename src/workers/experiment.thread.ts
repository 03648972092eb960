// A Node worker thread that makes an experiment's runs, one at a time.
import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { finish } from '../base/task';
import type { RunRecord } from '../studies/results';
import { makeRun, type RunRequest } from '../studies/runner';

const api = { makeRun: (request: RunRequest): RunRecord => finish(makeRun(request)) };

export type ExperimentThreadApi = typeof api;

if (parentPort) expose(api, nodeEndpoint(parentPort));

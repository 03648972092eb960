import { useQueries } from '@tanstack/react-query';
import type { Study, StudyRequest } from '../../studies/race/study';
import { workers } from '../../workers/pool';
import { failureOf } from '../ui/failure';
import { answers } from '../ui/useAnswer';

export interface Studies {
  /** In the order asked for. Each is absent until it has run. */
  studies: (Study | undefined)[];
  failure?: string;
}

/** Studies are kept for a few minutes, so that a slider can go back and forth freely. */
export function useStudies(requests: StudyRequest[]): Studies {
  const queries = requests.map((request) => ({
    queryKey: ['study', request],
    queryFn: ({ signal }: { signal: AbortSignal }) => workers.run('study', request, { signal }),
  }));
  const results = useQueries({ queries }, answers);
  const { error } = results.find(({ isError }) => isError) ?? {};
  return {
    studies: results.map(({ data }) => data),
    failure: error ? failureOf(error) : undefined,
  };
}

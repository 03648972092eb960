import type { Groups } from '../../../model/findings/groups';
import { type Answer, useAnswer } from '../../ui/useAnswer';
import type { Result } from '../store';
import { useLens } from './lens';

export function useGroups({ model }: Result): Answer<Groups> {
  return useAnswer('groups', { model, count: useLens(({ groupCount }) => groupCount) });
}

export function groupName(group: number): string {
  return `Group ${group + 1}`;
}

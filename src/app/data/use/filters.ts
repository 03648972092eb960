// The filters that all the views of a model share.
import { createContext, use } from 'react';
import type { Filters } from '../../../data/details/groups';

export const FiltersContext = createContext<Filters>({});

export function useFilters(): Filters {
  return use(FiltersContext);
}

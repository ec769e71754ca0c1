import type { Search } from './search-tasks.ts';

let loading: Promise<Search> | undefined;

/** Starts to load search by task. After a failure, the next call tries again. */
export function wholeSearch(): Promise<Search> {
  if (!loading) {
    loading = import('./search-tasks.ts').then(({ loadSearch }) => loadSearch());
    loading.catch(() => (loading = undefined));
  }
  return loading;
}

const state = 'statefulStream, publish, subscribe, getValue'

/** What applications most often take from the main entry, the commonest first. */
export const commonImports = {
  state,
  operators: `${state}, stream, pipe, map, filter, scan, distinctUntilChanged, combineLatest, withLatestFrom, debounceTime`,
  store: `${state}, update, derive, batch`,
}

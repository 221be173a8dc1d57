/** One function for each job, in the order of docs/getting-started.md. The reference leads with them. */
export const essentials =
  `stream publish subscribe pipe statefulStream update getValue derive hold keyed persist useValue
  query useResource invalidate mutation`.split(/\s+/)

/** Names of the main entry that another does the job of. No guide or example uses them. */
export const fromUrxAndXstream =
  `debug drop dropRepeats duc endWhen eventHandler flatten flattenConcurrently flattenSequentially fold
  handleNext mapTo replaceError reset sampleCombine statefulStreamFromEmitter streamFromEmitter`.split(/\s+/)

/** `slice` is a call into the engine, which costs more than all the rest of a small join. */
export const copyTuple = (values: unknown[]): unknown[] =>
  values.length === 2
    ? [values[0], values[1]]
    : values.length === 3
      ? [values[0], values[1], values[2]]
      : values.slice()

/** Adds to a signals library what `focus` does: one record, a computed value for each field, and a copy for each write. */
export const withFields = (library, read) => ({
  ...library,
  fields(initial) {
    const [record, keys] = [library.state(initial), Object.keys(initial)]
    return {
      parts: keys.map(key => library.computed(get => get(record)[key])),
      write: (at, value) => library.write(record, { ...read(record), [keys[at]]: value }),
    }
  },
})

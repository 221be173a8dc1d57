// The same work with no library.
export default {
  saving: storage => ({ save: value => storage.setItem('key', JSON.stringify(value)) }),
}

import { type Entry, LoadKind } from '../../state/resource/entry'

/** Whether `useResource` can return the entry's value, as it does during a reload, and after a refresh that fails. */
export const isShowable = (entry: Entry): boolean =>
  entry._hasValue() && (entry._value.status !== 'failed' || entry._loadKind === LoadKind.Refresh)

// A headless combobox with options that are loaded as the user types. It knows no framework, and touches no element.
import {
  batch,
  catchError,
  connect,
  defer,
  derive,
  getValue,
  hold,
  map,
  of,
  own,
  pipe,
  publish,
  startWith,
  type Stateful,
  statefulStream,
  type Stream,
  stream,
  subscribe,
  switchMap,
  timer,
  update,
} from 'brooklet'

export interface ComboboxOptions {
  /** What the ids of its elements start with. */
  id: string
  search(text: string, context: { signal: AbortSignal }): Promise<string[]>
}

interface Search {
  status: 'idle' | 'loading' | 'ready' | 'failed'
  options: string[]
}

/** All that a host has to render: the attributes of each element, and what to tell a screen reader. */
export interface View {
  text: string
  status: string
  input: {
    role: 'combobox'
    'aria-autocomplete': 'list'
    'aria-controls': string
    'aria-expanded': boolean
    'aria-activedescendant': string | undefined
  }
  list: { role: 'listbox'; id: string; hidden: boolean; 'aria-label': string }
  options: { label: string; attributes: { role: 'option'; id: string; 'aria-selected': boolean } }[]
}

export interface Combobox {
  view: Stateful<View>
  /** Sends each option that the user chooses. */
  chosen: Stream<string>
  type(text: string): void
  press(event: { key: string; preventDefault(): void }): void
  choose(label: string): void
  close(): void
}

const PAUSE_MS = 120
const IDLE: Search = { status: 'idle', options: [] }

function statusOf({ status, options }: Search): string {
  if (status === 'ready') return `${options.length || 'No'} ${options.length === 1 ? 'match' : 'matches'}`
  return { idle: '', loading: 'Searching…', failed: 'The search has failed' }[status]
}

/** For a host that owns what is built, as `useStreams` does. */
export function combobox({ id, search }: ComboboxOptions): Combobox {
  const [text, active, chosen] = [statefulStream(''), statefulStream(-1), stream<string>()]
  /** The text to search for. With none the list is closed. */
  const wanted = statefulStream<string | undefined>(undefined)

  const searchFor = (text: string) =>
    pipe(
      timer(PAUSE_MS),
      switchMap(() => defer(context => search(text, context))),
      map((options): Search => ({ status: 'ready', options })),
      catchError(() => of<[Search]>({ status: 'failed', options: [] })),
      startWith({ status: 'loading', options: [] }),
    )
  const results = hold(
    pipe(
      wanted,
      switchMap(text => (text === undefined ? of(IDLE) : searchFor(text))),
    ),
    IDLE,
  )

  connect(
    pipe(
      wanted,
      map(() => -1),
    ),
    active,
  )
  connect(chosen, text)
  const close = () => publish(wanted, undefined)
  subscribe(chosen, close)

  const view = derive([text, results, active], (text, search, active): View => {
    const isOpen = search.options.length > 0
    return {
      text,
      status: statusOf(search),
      input: {
        role: 'combobox',
        'aria-autocomplete': 'list',
        'aria-controls': `${id}-list`,
        'aria-expanded': isOpen,
        'aria-activedescendant': active < 0 ? undefined : `${id}-${active}`,
      },
      list: { role: 'listbox', id: `${id}-list`, hidden: !isOpen, 'aria-label': 'Suggestions' },
      options: search.options.map((label, at) => ({
        label,
        attributes: { role: 'option', id: `${id}-${at}`, 'aria-selected': at === active },
      })),
    }
  })

  const choose = (label: string) => publish(chosen, label)
  const type = (next: string) => batch(() => [publish(text, next), publish(wanted, next || undefined)])

  function press(event: { key: string; preventDefault(): void }): void {
    const { options } = getValue(results)
    const label = options[getValue(active)]
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      if (!options.length) publish(wanted, getValue(text))
      else if (event.key === 'ArrowDown') update(active, at => (at + 1) % options.length)
      else update(active, at => (at > 0 ? at : options.length) - 1)
    } else if (event.key === 'Enter' && label !== undefined) choose(label)
    else if (event.key === 'Escape' && getValue(wanted) !== undefined) close()
    else return
    event.preventDefault()
  }

  return { view, chosen, type, press, choose, close }
}

/** For a host with no owner of its own. The second of the pair ends it. */
export const createCombobox = (options: ComboboxOptions): [Combobox, () => void] =>
  own(() => combobox(options))

import { type ReactNode, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { SystemProvider } from 'brooklet/react'
import { Drag } from './Drag'
import { Inspector } from './Inspector'
import { paintBox } from './paintBox'
import { Palette } from './Palette'
import { Search } from './Search'

/** The source of each pipe, which the server puts in. */
declare const PIPES: Record<string, string>

const Part = ({
  name,
  title,
  hint,
  children,
}: Record<'name' | 'title' | 'hint', string> & { children: ReactNode }) => (
  <section aria-labelledby={name}>
    <div className="play">
      <h2 id={name}>{title}</h2>
      <p className="hint">{hint}</p>
      {children}
    </div>
    <pre tabIndex={0} aria-label={`The code of “${title}”`}>
      {PIPES[name]}
    </pre>
  </section>
)

createRoot(document.querySelector('main')!).render(
  <StrictMode>
    <SystemProvider spec={paintBox}>
      <Part name="search" title="Find a colour" hint="Debounce, abort, retry. Pick one to keep it.">
        <Search />
      </Part>
      <Part name="palette" title="Mix a palette" hint="Derived state, with undo. It survives a reload.">
        <Palette />
      </Part>
      <Part name="drag" title="Pull the drop" hint="Drag it, or hold the arrow keys. It tweens back.">
        <Drag />
      </Part>
      <Inspector />
    </SystemProvider>
  </StrictMode>,
)

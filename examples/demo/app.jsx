import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { SystemProvider } from 'brooklet/react'
import { Drag } from './Drag.jsx'
import { paintBox } from './paintBox.js'
import { Palette } from './Palette.jsx'
import { Search } from './Search.jsx'

const Part = ({ name, title, hint, children }) => (
  <section aria-labelledby={name}>
    <div className="play">
      <h2 id={name}>{title}</h2>
      <p className="hint">{hint}</p>
      {children}
    </div>
    <pre tabIndex={0} aria-label={`The code of “${title}”`}>
      {import.meta.pipes[name]}
    </pre>
  </section>
)

createRoot(document.querySelector('main')).render(
  <StrictMode>
    <SystemProvider spec={paintBox}>
      <Part name="search" title="Find a colour" hint="Debounce, abort, retry. Pick one to keep it.">
        <Search />
      </Part>
      <Part name="palette" title="Mix a palette" hint="Derived state, with undo.">
        <Palette />
      </Part>
      <Part name="drag" title="Pull the drop" hint="Drag it, or hold the arrow keys. It tweens back.">
        <Drag />
      </Part>
    </SystemProvider>
  </StrictMode>,
)

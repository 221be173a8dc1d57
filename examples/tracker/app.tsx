import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { box, cache } from './data'
import { Detail } from './Detail'
import { Feed } from './Feed'
import { List } from './List'
import { Outbox } from './Outbox'
import { Tools } from './Tools'

void navigator.serviceWorker?.register('/worker.js')

// The first render then has the stored data, with the changes that are still to be sent.
void Promise.all([cache.loaded, box.loaded]).then(() =>
  createRoot(document.querySelector('main')!).render(
    <StrictMode>
      <Outbox />
      <List />
      <div className="column">
        <Detail />
        <Feed />
      </div>
      <Tools />
    </StrictMode>,
  ),
)

import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { useValue } from 'brooklet/react'
import { Detail } from './Detail'
import { List } from './List'
import { notice } from './model'
import { Tools } from './Tools'

const Notice = () => <p role="alert">{useValue(notice)}</p>

createRoot(document.querySelector('main')!).render(
  <StrictMode>
    <Notice />
    <List />
    <Detail />
    <Tools />
  </StrictMode>,
)

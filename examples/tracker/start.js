// Node 20 runs no TypeScript, so this bundles both the page and the server.
import { bundle, listen } from '../serve.js'

const folder = import.meta.dirname
const serverCode = bundle(`${folder}/server.ts`, { platform: 'node', format: 'esm' })
const { trackerServer } = await import(`data:text/javascript,${encodeURIComponent(serverCode)}`)

listen(trackerServer(folder, bundle(`${folder}/app.tsx`), bundle(`${folder}/worker.ts`)), 4174)

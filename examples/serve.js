// What the examples' servers share.
import { buildSync } from 'esbuild'

export const bundle = (file, options) =>
  buildSync({
    entryPoints: [file],
    jsx: 'automatic',
    // Not the folder's own, whose paths lead to the source: an example runs the built package.
    tsconfigRaw: {},
    bundle: true,
    write: false,
    ...options,
  }).outputFiles[0].text

export function listen(server, port) {
  server.on('error', error => {
    console.error(error.code === 'EADDRINUSE' ? `Port ${error.port} is taken. Set PORT to another.` : error)
    process.exitCode = 1
  })
  server.listen(process.env.PORT ?? port, '127.0.0.1', () =>
    console.log(`Open http://127.0.0.1:${server.address().port}/`),
  )
}

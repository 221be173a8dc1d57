// The Vue and Svelte components of the docs, compiled and rendered on each framework's server renderer.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { bundleComponents } from '../../examples/widget/compile'

const renderers = {
  vue: `import { createSSRApp } from 'vue'
        import { renderToString } from 'vue/server-renderer'
        renderToString(createSSRApp(Component)).then(console.log)`,
  svelte: `import { render } from 'svelte/server'
           console.log(render(Component).body)`,
}

const components = readdirSync('docs')
  .filter(name => name.endsWith('.md'))
  .flatMap(page =>
    Array.from(readFileSync(`docs/${page}`, 'utf8').matchAll(/^```(vue|svelte)\n([^]*?)^```/gm), match => ({
      page,
      framework: match[1],
      code: match[2],
      shown: match[2].match(/<!-- shows (.*) -->/)[1],
    })),
  )

// Inside the repository, so that `brooklet` resolves to the built package.
const folder = mkdtempSync(join(__dirname, 'components-'))
afterAll(() => rmSync(folder, { recursive: true }))

test.each(components)('a component of $page shows "$shown"', async ({ framework, code, shown }) => {
  writeFileSync(join(folder, `Component.${framework}`), code)
  writeFileSync(
    join(folder, 'main.js'),
    `import Component from './Component.${framework}'\n${renderers[framework]}`,
  )
  const input = await bundleComponents(join(folder, 'main.js'), { platform: 'node', external: ['vue'] })
  const markup = execFileSync(process.execPath, { input, encoding: 'utf8' })
  expect(markup.replace(/<[^>]*>/g, '').trim()).toBe(shown)
})

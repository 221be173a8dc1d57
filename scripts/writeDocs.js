import { writeFileSync } from 'node:fs'
import { tween } from 'brooklet'
import { easingsPicture } from './easingsPicture.js'
import { reference } from './reference.js'

writeFileSync('docs/reference.md', reference())
writeFileSync('docs/easings.svg', easingsPicture(tween))

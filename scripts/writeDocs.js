import { writeFileSync } from 'node:fs'
import { tween } from 'brooklet'
import { easingsPicture } from './easingsPicture.js'
import { operatorReference } from './operatorReference.js'

writeFileSync('docs/operators.md', operatorReference())
writeFileSync('docs/easings.svg', easingsPicture(tween))

const [CELL, PLOT, COLUMNS, STEPS] = [170, 90, 5, 90]
const colours = { ease: '#1d2b2e', easeIn: '#1b8a7d', easeOut: '#d9822b', easeInOut: '#6a4fc4' }

function curve([name, ease]) {
  const points = Array.from(
    { length: STEPS + 1 },
    (_, step) => `${((step / STEPS) * 130).toFixed(1)},${Math.round(ease(step / STEPS, PLOT, 0) * 10) / 10}`,
  )
  return `<polyline points="${points.join(' ')}" fill="none" stroke="${colours[name]}" stroke-width="1.6"/>`
}

/** The text of docs/easings.svg, drawn by calling each easing of `tween`. */
export function easingsPicture(tween) {
  const cells = Object.entries(tween).map(
    (
      [family, easings],
      index,
    ) => `<g transform="translate(${20 + (index % COLUMNS) * CELL} ${90 + Math.floor(index / COLUMNS) * 190})">
<text y="-40" font-weight="bold">${family}</text><rect width="130" height="${PLOT}" fill="#f3f1ea"/>
${Object.entries(easings).map(curve).join('\n')}
</g>`,
  )
  const legend = ['easeIn', 'easeOut', 'easeInOut'].map(
    (name, index) => `<text x="${20 + index * 80}" y="22" fill="${colours[name]}">${name}</text>`,
  )
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${CELL * COLUMNS}" height="420" font-family="sans-serif" font-size="13" fill="#1d2b2e">
<rect width="100%" height="100%" fill="white"/>
${[...legend, ...cells].join('\n')}
</svg>
`
}

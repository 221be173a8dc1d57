const [WIDTH, LEFT, LONGEST, ROW] = [860, 370, 350, 30]

/** Draws how many times as fast as the fastest peer brooklet is, a bar for each workload. */
export function drawChart(rows) {
  const scale = Math.round(LONGEST / Math.max(1, ...rows.map(({ ratio }) => ratio)))
  const height = rows.length * ROW + 60
  const bars = rows.map(({ title, peer, ratio }, index) => {
    const [y, length] = [44 + index * ROW, ratio * scale]
    return `<text x="${LEFT - 10}" y="${y + 15}" text-anchor="end">${title}</text>
<rect x="${LEFT}" y="${y}" width="${length.toFixed(0)}" height="20" rx="3" fill="${ratio >= 1 ? '#1b8a7d' : '#d9822b'}"/>
<text x="${(LEFT + Math.max(length, scale) + 8).toFixed(0)}" y="${y + 15}">${ratio.toFixed(2)}× ${peer}</text>`
  })
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#1d2b2e">
<rect width="100%" height="100%" fill="white"/>
<text x="16" y="24" font-weight="bold">Speed against the fastest peer of each workload. Past the line, brooklet is first.</text>
${bars.join('\n')}
<path d="M${LEFT + scale} 38V${height - 14}" stroke="#1d2b2e" stroke-dasharray="3 3"/>
</svg>
`
}

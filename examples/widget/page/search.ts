export async function search(text: string, { signal }: { signal: AbortSignal }): Promise<string[]> {
  const response = await fetch(`/teas?text=${encodeURIComponent(text)}`, { signal })
  if (!response.ok) throw new Error(`HTTP ${response.status}`)
  return response.json()
}

export interface Messages {
  subjects: string[]
  /** Differs for each read, which shows that the page makes only one. */
  readId: string
}

/** Stands for a database. */
export async function readMessages(user: string): Promise<Messages> {
  await new Promise(resolve => setTimeout(resolve, 50))
  return { subjects: [`Welcome, ${user}`, `The receipt of ${user}`], readId: crypto.randomUUID() }
}

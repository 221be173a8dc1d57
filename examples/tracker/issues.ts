export type Status = 'open' | 'closed'

export interface Issue {
  id: number
  title: string
  status: Status
  isStarred: boolean
  body: string
}

export type Edit = Partial<Pick<Issue, 'title' | 'status' | 'isStarred'>>

export interface Filter {
  text: string
  status: Status | 'all'
}

/** How the server is told to behave. */
export interface Conditions {
  delay: number
  failsNextEdit: boolean
}

export const matches = (issue: Issue, { text, status }: Filter): boolean =>
  (status === 'all' || issue.status === status) &&
  issue.title.toLowerCase().includes(text.trim().toLowerCase())

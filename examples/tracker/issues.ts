// What the page and the server both know.
export interface Issue {
  id: string
  /** The server counts its changes, so that a late push cannot undo a newer one. */
  version: number
  createdAt: number
  title: string
  status: 'open' | 'closed' | 'deleted'
  isStarred: boolean
  body: string
}

export type Edit = Partial<Pick<Issue, 'title' | 'status' | 'isStarred'>>

export interface Filter {
  text: string
  status: 'open' | 'closed' | 'all'
}

export interface Activity {
  id: number
  text: string
}

/** The newest first. `next` is the cursor of the older ones. */
export interface ActivityPage {
  rows: Activity[]
  next: number | null
}

/** What the server sends to every page after a change. */
export interface Push {
  issue: Issue
  activity: Activity
}

/** How the server is told to behave. */
export interface Conditions {
  delay: number
  failsNextEdit: boolean
  failsNextLoad: boolean
}

export const newIssue = (id: string, title: string, createdAt: number): Issue => ({
  id,
  version: 0,
  createdAt,
  title,
  status: 'open',
  isStarred: false,
  body: '',
})

export const matches = (issue: Issue, { text, status }: Filter): boolean =>
  (status === 'all' ? issue.status !== 'deleted' : issue.status === status) &&
  issue.title.toLowerCase().includes(text.trim().toLowerCase())

export function describe({ title, status, isStarred }: Edit): string {
  if (title !== undefined) return `renamed to “${title}”`
  if (status) return status === 'open' ? 'reopened' : status
  return isStarred ? 'starred' : 'unstarred'
}

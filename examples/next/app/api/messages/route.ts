import { readMessages } from '../../inbox/messages'

// A real application would take the user from its session, here and in the page.
export const GET = async (request: Request) =>
  Response.json(await readMessages(new URL(request.url).searchParams.get('name') ?? 'guest'))

import { Visit } from './Visit'
import { VisitProvider } from './VisitProvider'

/** A server component. It hands the request's data over as plain props. */
export default async function Page({ searchParams }: { searchParams: Promise<{ name?: string }> }) {
  const { name = 'guest' } = await searchParams
  return (
    <VisitProvider key={name} name={name}>
      <Visit />
    </VisitProvider>
  )
}

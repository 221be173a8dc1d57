/** A refused call keeps what was typed: the user finds it among the failed ones, and can retry it. */
export const TitleForm = ({
  label,
  action,
  onSubmit,
}: {
  label: string
  action: string
  onSubmit(title: string): void
}) => (
  <form className="bar" action={form => void onSubmit(String(form.get('title')))}>
    <input name="title" aria-label={label} placeholder={label} required />
    <button>{action}</button>
  </form>
)

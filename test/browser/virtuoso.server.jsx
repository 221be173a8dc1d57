// What each of react-virtuoso's components renders on a server.
import { renderToString } from 'react-dom/server'
import { GroupedVirtuoso, TableVirtuoso, Virtuoso, VirtuosoGrid } from 'react-virtuoso'

const common = { initialItemCount: 5, itemContent: index => `Row ${index}` }

export const pages = {
  Virtuoso: () => renderToString(<Virtuoso {...common} totalCount={100} />),
  GroupedVirtuoso: () =>
    renderToString(
      <GroupedVirtuoso {...common} groupCounts={[10, 10]} groupContent={index => `Group ${index}`} />,
    ),
  TableVirtuoso: () => renderToString(<TableVirtuoso {...common} totalCount={100} />),
  VirtuosoGrid: () => renderToString(<VirtuosoGrid {...common} totalCount={100} />),
}

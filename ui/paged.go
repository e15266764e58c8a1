package ui

const pageLength = 16

// paged shows a list a page at a time, so that a table costs the same for any size of network.
type paged[T any] struct {
	all  []T
	page int
}

// position is where a page lies in its list. Rows count from 0, and end is one past the page.
type position struct{ page, lastPage, start, end, total int }

func (p *paged[T]) position() position {
	start := p.page * pageLength
	return position{
		page:     p.page,
		lastPage: max(len(p.all)-1, 0) / pageLength,
		start:    start,
		end:      min(start+pageLength, len(p.all)),
		total:    len(p.all),
	}
}

func (p *paged[T]) rows() []T {
	at := p.position()
	return p.all[at.start:at.end]
}

func (p *paged[T]) turnTo(page int) { p.page = min(max(page, 0), p.position().lastPage) }

package ui

// history holds the scenario's text, and the texts that undo and redo lead to.
type history struct {
	text         string
	past, future []string
	// gesture names the control of the last change. Further changes by it make one step with it.
	gesture string
}

const longestHistory = 100

func (h *history) write(text, gesture string) {
	if text == h.text {
		return
	}
	if gesture == "" || gesture != h.gesture {
		h.past = append(h.past[max(0, len(h.past)+1-longestHistory):], h.text)
	}
	h.text, h.future, h.gesture = text, nil, gesture
}

func (h *history) undo() { h.move(&h.past, &h.future) }
func (h *history) redo() { h.move(&h.future, &h.past) }

func (h *history) move(from, to *[]string) {
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, h.text)
		h.text, *from, h.gesture = (*from)[last], (*from)[:last], ""
	}
}

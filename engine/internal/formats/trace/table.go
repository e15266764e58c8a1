package trace

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// usualNames lists the headers that are taken for each role, the surest first.
var usualNames = [roles][]string{
	Object: {
		"objid", "objectid", "object", "obj", "key", "lbn", "lba", "url", "uri", "contentid", "content", "videoid", "video",
		"blockid", "block", "itemid", "item", "path", "filename", "file", "id", "name",
	},
	Size:      {"objsize", "objectsize", "size", "sizebytes", "bytes", "valuesize", "length"},
	Time:      {"time", "timestamp", "optime", "ts", "clocktime", "datetime", "date"},
	Operation: {"op", "operation", "method"},
	Client:    {"client", "clientid", "clientip", "user", "userid", "node", "ip"},
	keySize:   {"keysize"},
}

// plainName keeps the letters and digits of a header, in lower case.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// table reads the formats that have an id a line, or columns.
type table struct {
	delimiter byte
	width     int
	// columns holds each role's index, or −1.
	columns [roles]int
	// names holds the header's cells, and headerLine its number, or 0.
	names      []string
	headerLine int64
	// firstLine is where a padded title ends.
	firstLine int64
	cells     [][]byte
}

// A sampleRow is a line of the sample, cut into the usual number of cells.
type sampleRow struct {
	line  int64
	cells [][]byte
}

func (l *lineReader) openTable(sample [][]byte) error {
	o := l.options
	t := &table{delimiter: o.Delimiter, columns: [roles]int{-1, -1, -1, -1, -1, -1}}
	if t.delimiter == 0 && o.Format != ids {
		t.delimiter = findDelimiter(sample)
	}
	t.width, _ = usualWidth(sample, t.delimiter)
	var rows []sampleRow
	for i, line := range sample {
		if cells := cut(nil, line, t.delimiter); ignored(line) == nil && len(cells) == t.width {
			rows = append(rows, sampleRow{int64(i + 1), cells})
		}
	}
	if rows == nil {
		return errors.New("it holds no requests")
	}
	// A delimiter at the end of each line makes no column, and a title may be padded with them.
	for t.width > 1 && share(rows, t.width-1, isEmpty) == 1 {
		t.width--
	}
	for i := range rows {
		rows[i].cells = rows[i].cells[:t.width]
	}
	for t.width > 2 && len(rows) > 1 && len(bytes.Join(rows[0].cells[1:], nil)) == 0 {
		rows, t.firstLine = rows[1:], rows[1].line
	}
	rows = t.findHeader(rows, o)
	format, err := t.assign(rows, o)
	if err != nil {
		return err
	}
	l.Report.Format, l.split = format, t.split
	for role, column := range t.columns {
		if l.has[role] = column >= 0; column >= 0 && role < len(RoleNames) && t.width > 1 {
			l.Report.Columns[RoleNames[role]] = t.label(column)
		}
	}
	if t.delimiter != 0 {
		l.Report.Delimiter = string(t.delimiter)
	}
	l.values.decimalComma = t.delimiter != ','
	// A few words among numbers are marks or totals, unless the user has said that the column holds ids.
	l.values.numericIDs = o.Columns[Object] == Column{} && share(rows, t.columns[Object], isDigits) >= 0.9
	return nil
}

func (t *table) label(column int) string {
	if t.names != nil {
		return fmt.Sprintf("%d (%.40q)", column+1, t.names[column])
	}
	return strconv.Itoa(column + 1)
}

// share returns that of the rows whose cell in a column passes a test.
func share(rows []sampleRow, column int, test func([]byte) bool) float64 {
	passed := 0
	for _, r := range rows {
		if test(r.cells[column]) {
			passed++
		}
	}
	return float64(passed) / float64(max(1, len(rows)))
}

// findHeader looks among the first rows for one that names the object's column, or that has only
// words above a column of numbers. It returns the rows after that.
func (t *table) findHeader(rows []sampleRow, o Options) []sampleRow {
	if o.Header != nil && !*o.Header {
		return rows
	}
	wanted := usualNames[Object]
	if name := o.Columns[Object].Name; name != "" {
		wanted = []string{plainName(name)}
	}
	at := -1
	for i, r := range rows[:min(len(rows), 10)] {
		if slices.ContainsFunc(r.cells, isNumber) && o.Columns[Object].Name == "" {
			break
		}
		if slices.ContainsFunc(r.cells, func(cell []byte) bool { return slices.Contains(wanted, plainName(toText(cell))) }) {
			at = i
			break
		}
		for column, cell := range r.cells {
			if len(cell) > 0 && !isNumber(cell) && share(rows[i+1:], column, isNumber) > 0.9 {
				at = i
			}
		}
	}
	if at < 0 && o.Header == nil {
		return rows
	}
	at = max(at, 0)
	for _, cell := range rows[at].cells {
		t.names = append(t.names, toText(cell))
	}
	t.headerLine = rows[at].line
	return rows[at+1:]
}

func (t *table) named(name string) int {
	return slices.IndexFunc(t.names, func(have string) bool { return plainName(have) == plainName(name) })
}

// assign gives the columns their roles, and returns the format.
func (t *table) assign(rows []sampleRow, o Options) (string, error) {
	format, err := t.recognise(rows, o)
	if err != nil {
		return "", err
	}
	for role, column := range o.Columns {
		switch key := "workload.columns." + RoleNames[role]; {
		case column == Column{}:
			continue
		case column.Number > t.width:
			return "", fmt.Errorf("%s is %d, and the trace has %d columns", key, column.Number, t.width)
		case column.Name == "":
			t.columns[role] = max(-1, column.Number-1)
		case t.named(column.Name) < 0:
			return "", fmt.Errorf("%s: no column is named %.40q; %s", key, column.Name, t.choices())
		default:
			t.columns[role] = t.named(column.Name)
		}
		if Role(role) == Size {
			t.columns[keySize] = -1
		}
	}
	if t.columns[Object] < 0 {
		return "", fmt.Errorf("it is not clear which column holds the object's id; set workload.columns.object (%s)", t.choices())
	}
	return format, nil
}

func (t *table) choices() string {
	if t.names == nil {
		return fmt.Sprintf("it has no header, and its columns are 1 to %d", t.width)
	}
	return fmt.Sprintf("its columns are %.40q", t.names[:min(t.width, 20)])
}

// recognise gives the roles that follow from the header or from a known format.
func (t *table) recognise(rows []sampleRow, o Options) (string, error) {
	numbers := func(columns ...int) bool {
		return !slices.ContainsFunc(columns, func(column int) bool { return share(rows, column, isNumber) < 0.8 })
	}
	is := func(format string, looksLike bool) bool {
		return o.Format == format || o.Format == "" && o.Columns[Object] == Column{} && t.names == nil && looksLike
	}
	switch {
	case o.Format == twitter && t.width < 7, o.Format == webcachesim && t.width < 3:
		return "", fmt.Errorf("it has %d columns, too few for the %s format", t.width, o.Format)
	case t.width == 1:
		t.columns[Object] = 0
		return ids, nil
	case is(twitter, t.width == 7 && numbers(2, 3, 6) && !numbers(5)):
		t.columns = [roles]int{Time: 0, Object: 1, keySize: 2, Size: 3, Client: 4, Operation: 5}
		return twitter, nil
	case is(webcachesim, (t.width == 3 || t.width > 3 && t.delimiter == ' ') && numbers(0, 2) && ascends(rows)):
		t.columns[Time], t.columns[Object], t.columns[Size] = 0, 1, 2
		return webcachesim, nil
	}
	for role, names := range usualNames {
		for _, name := range slices.Backward(names) {
			if column := t.named(name); column >= 0 {
				t.columns[role] = column
			}
		}
	}
	if t.named("key") >= 0 && t.named("opcount") >= 0 {
		return meta, nil
	}
	return delimited, nil
}

// ascends says whether the first column nearly always does, as times would.
func ascends(rows []sampleRow) bool {
	falls, last := 0, 0.0
	for _, r := range rows {
		time, _ := parseNumber(r.cells[0])
		if time < last {
			falls++
		}
		last = time
	}
	return falls <= len(rows)/10
}

var totals = []string{"total", "totals", "total:", "grand total", "sum"}

func isEmpty(cell []byte) bool { return len(cell) == 0 }

func (t *table) split(line []byte, number int64, into *row) error {
	if number < max(t.headerLine, t.firstLine) {
		return title
	}
	t.cells = cut(t.cells[:0], line, t.delimiter)
	for len(t.cells) > t.width && len(t.cells[len(t.cells)-1]) == 0 {
		t.cells = t.cells[:len(t.cells)-1]
	}
	if len(t.cells) != t.width {
		return wrongWidth
	}
	// Files that were joined repeat their header.
	if id := t.columns[Object]; number == t.headerLine || t.names != nil && bytes.Equal(t.cells[id], []byte(t.names[id])) {
		return header
	}
	if first := t.cells[0]; t.columns[Object] > 0 && !isDigits(first) &&
		slices.ContainsFunc(totals, func(word string) bool { return strings.EqualFold(word, string(first)) }) {
		return total
	}
	for role, column := range t.columns {
		if column >= 0 {
			into[role] = t.cells[column]
		}
	}
	return nil
}

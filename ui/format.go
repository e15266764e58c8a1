package ui

import (
	"encoding/json"
	"math"
	"strconv"
	"strings"
)

func percent(ratio float64) string { return strconv.FormatFloat(100*ratio, 'f', 1, 64) + "%" }

// points writes the half-width of a ratio's interval in percentage points.
func points(halfWidth float64) string {
	if halfWidth > 0 && halfWidth < 0.00005 {
		return "± <0.01"
	}
	return "± " + strconv.FormatFloat(100*halfWidth, 'f', 2, 64)
}

// margin writes the half-width of any other interval, with no more digits than it deserves.
func margin(halfWidth float64) string {
	if halfWidth > 0 && halfWidth < 0.0005 {
		return "± <0.001"
	}
	if halfWidth < 0.01 {
		return "± " + strconv.FormatFloat(halfWidth, 'f', 3, 64)
	}
	return "± " + significant(halfWidth, 2)
}

// significant writes a non-negative number to that many digits, or all of its whole part.
func significant(x float64, digits int) string {
	if x < 1e-9 {
		return "0"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	decimals := digits - 1 - int(math.Floor(math.Log10(rounded)+1e-9))
	if decimals <= 0 {
		return count(int64(math.Round(x)))
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// count writes a non-negative whole number with its thousands marked.
func count[T int | int64](n T) string {
	digits := strconv.FormatInt(int64(n), 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

func duration(seconds float64) string {
	switch {
	case seconds >= 1e12:
		return strconv.FormatFloat(seconds, 'e', 2, 64) + " s"
	case seconds >= 1:
		return significant(seconds, 3) + " s"
	}
	return significant(seconds*1000, 3) + " ms"
}

func lifetime(seconds float64) string {
	const hour, day, year = 3600, 86_400, 365.25 * 86_400
	switch {
	case seconds >= year:
		return significant(seconds/year, 2) + " years"
	case seconds >= day:
		return significant(seconds/day, 2) + " days"
	}
	return significant(seconds/hour, 2) + " hours"
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return count(n) + " " + noun
}

// sentence gives text a capital and a full stop.
func sentence(text string) string {
	if text == "" {
		return ""
	}
	return strings.ToUpper(text[:1]) + strings.TrimSuffix(text[1:], ".") + "."
}

// lineNumbers lists the numbers from first to last, each on a line of its own.
func lineNumbers(first, last int) string {
	var text []byte
	for n := first; n <= last; n++ {
		text = append(strconv.AppendInt(text, int64(n), 10), '\n')
	}
	return string(text)
}

// toJSON is for the package's own types, whose numbers came from JSON and so are finite.
func toJSON(value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(text)
}

var shortExponents = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")

// number writes a number as one would in a scenario.
func number(x float64) string {
	short := shortExponents.Replace(strconv.FormatFloat(x, 'e', -1, 64))
	if long := strconv.FormatFloat(x, 'f', -1, 64); len(long) <= max(5, len(short)) || math.Abs(x) < 1e5 && math.Abs(x) >= 1e-4 {
		return long
	}
	return short
}

// amount reads a number, which may have a unit of bytes. Anything else is 0.
func amount(text string) float64 {
	digits := strings.TrimRight(text, "KMGTPiB ")
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0
	}
	if unit := strings.TrimSpace(text[len(digits):]); unit != "" {
		base := 1000.0
		if strings.Contains(unit, "i") {
			base = 1024
		}
		x *= math.Pow(base, float64(1+strings.IndexByte("KMGTP", unit[0])))
	}
	return x
}

// prefixed writes an amount of a unit such as "B" or "bps" in powers of 1,000.
func prefixed(x float64, unit string) string {
	prefixes := []string{"", "k", "M", "G", "T", "P"}
	for ; x >= 1000 && len(prefixes) > 1; x /= 1000 {
		prefixes = prefixes[1:]
	}
	return significant(x, 3) + " " + prefixes[0] + unit
}

// shortened cuts a text that would swamp a table.
func shortened(text string) string {
	const longest = 48
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}

// whole reads a number that the page itself wrote.
func whole(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

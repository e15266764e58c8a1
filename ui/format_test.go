package ui

import "testing"

func TestFormats(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{percent(0.62921), "62.9%"},
		{points(0.0006), "± 0.06"},
		{points(0.00001), "± <0.01"},
		{margin(0.0019), "± 0.002"},
		{margin(0.0001), "± <0.001"},
		{margin(0.256), "± 0.26"},
		{significant(1.5444, 3), "1.54"},
		{significant(9.996, 3), "10.0"},
		{significant(0.001, 2), "0.0010"},
		{significant(16660.4, 3), "16,660"},
		{significant(0, 3), "0"},
		{count(999), "999"},
		{count(int64(1e12)), "1,000,000,000,000"},
		{duration(0.00309), "3.09 ms"},
		{duration(2), "2.00 s"},
		{duration(3e20), "3.00e+20 s"},
		{plural(1, "worker"), "1 worker"},
		{plural(2, "worker"), "2 workers"},
		{sentence("it settled"), "It settled."},
		{sentence("It settled."), "It settled."},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

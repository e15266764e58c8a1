package engine

import (
	"context"
	"io"
)

// TraceInspection describes a trace.
type TraceInspection struct{}

func inspectTrace(context.Context, string, func(path string) (io.ReadCloser, error)) (*Inspection, error) {
	return nil, &InputError{Message: "the file is in no format that can be recognised"}
}

//go:build site

package main

import (
	"embed"
	"io/fs"
)

// build.sh copies dist/site here, since Go embeds only what lies under the package.
//
//go:embed site
var embedded embed.FS

func init() { builtInSite, _ = fs.Sub(embedded, "site") }

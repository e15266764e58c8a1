package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path"
	"strconv"
	"strings"
	"time"
)

const defaultPort = 8080

// builtInSite is set by serve_site.go, in the builds that have one.
var builtInSite fs.FS

type serveCommand struct {
	Directory string  `arg:"" optional:"" type:"existingdir" help:"A built site to serve in place of the built-in one."`
	Port      *uint16 `placeholder:"N" help:"The port, or 0 for any. By default $$PORT, or else 8080 or any that is free."`
}

func (c *serveCommand) Run(ctx context.Context) error {
	site, err := c.site()
	if err != nil {
		return inputError{err}
	}
	listener, err := c.listen()
	if err != nil {
		return err
	}
	fmt.Printf("cachenet is at http://%s/ (Ctrl+C stops it)\n", listener.Addr())
	server := &http.Server{Handler: siteHandler(site), ReadHeaderTimeout: time.Minute}
	context.AfterFunc(ctx, func() { server.Close() })
	if err := server.Serve(listener); ctx.Err() == nil {
		return err
	}
	return nil
}

func (c *serveCommand) site() (fs.FS, error) {
	if c.Directory == "" {
		if builtInSite == nil {
			return nil, errors.New("this binary was built without the site: build it with ./build.sh build, " +
				"or unpack the site's archive and run cachenet serve DIRECTORY")
		}
		return builtInSite, nil
	}
	// Unlike os.DirFS, a root follows no link out of the directory.
	root, err := os.OpenRoot(c.Directory)
	if err != nil {
		return nil, err
	}
	if _, err := root.Stat("index.html"); err != nil {
		return nil, fmt.Errorf("%s is not a site: it has no index.html", c.Directory)
	}
	return root.FS(), nil
}

func (c *serveCommand) listen() (net.Listener, error) {
	on := func(port uint64) (net.Listener, error) { return net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port)) }
	if c.Port != nil {
		return on(uint64(*c.Port))
	}
	if text := os.Getenv("PORT"); text != "" {
		port, err := strconv.ParseUint(text, 10, 16)
		if err != nil {
			return nil, inputError{fmt.Errorf("PORT must be a number from 0 to 65535, not %q", text)}
		}
		return on(port)
	}
	if listener, err := on(defaultPort); err == nil {
		return listener, nil
	}
	return on(0)
}

// siteHandler serves a site as a static host does, with its own page for a missing path and no listings.
func siteHandler(site fs.FS) http.Handler {
	files := http.FileServerFS(site)
	routes := http.NewServeMux()
	routes.HandleFunc("GET /", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-cache")
		name := path.Clean(strings.TrimPrefix(r.URL.Path, "/"))
		info, err := fs.Stat(site, name)
		if err == nil && info.IsDir() {
			_, err = fs.Stat(site, path.Join(name, "index.html"))
		}
		if err == nil {
			files.ServeHTTP(w, r)
			return
		}
		page, err := fs.ReadFile(site, "404.html")
		if err != nil {
			http.NotFound(w, r)
			return
		}
		w.WriteHeader(http.StatusNotFound)
		_, _ = w.Write(page)
	})
	return routes
}

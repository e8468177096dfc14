package main

import (
	"context"
	"errors"
	"net"
	"net/http"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/internal/site"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/teaching"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() { subcommands = append(subcommands, siteCommand) }

func siteCommand() *cobra.Command {
	var output string
	var serve bool
	var port uint16
	cmd := &cobra.Command{
		Use:   "site [LESSONS]",
		Short: "Write Lucarne as a static web site, with the course or your lessons",
		Long: `Site writes a page in which the whole of Lucarne runs, with nothing to install:
the editor, the tracer and the course. Given a lesson or a folder of them, it holds
the students' copy of those in place of the course.

OUT is a folder or a .zip for any static host, or one .html file that opens from
a disk or a learning platform. --serve shows the site on this computer only.`,
		Example: `  lucarne site -o public
  lucarne site week3.md -o week3.html
  lucarne site --serve`,
		Args:              atMostOne(words.New("one lesson or folder")),
		ValidArgsFunction: complete.Lessons,
		RunE: func(cmd *cobra.Command, args []string) error {
			if serve == console.IsFile(output) {
				return words.Errorf("site takes either -o, with a folder or a .html file, or --serve")
			}
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				s, err := openSite(ctx, c, args)
				if err != nil {
					return err
				}
				if serve {
					return serveSite(ctx, c, s, port)
				}
				return writeSite(c, s, output)
			})
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to `OUT`, a folder, a .zip or a .html file")
	cmd.Flags().BoolVar(&serve, "serve", false, "serve the site on this computer until Ctrl-C")
	cmd.Flags().Uint16Var(&port, "port", 8972, "serve on port `N` (0: any that is free)")
	return cmd
}

func openSite(ctx context.Context, c *console.Console, names []string) (*site.Site, error) {
	if len(names) == 0 {
		return site.New(ctx, "", nil)
	}
	all, err := teaching.Open(c, names)
	if err != nil {
		return nil, err
	}
	place, err := filepath.Abs(names[0])
	if err != nil {
		return nil, err
	}
	s, err := site.New(ctx, strings.TrimSuffix(filepath.Base(place), ".md"), all)
	return s, teaching.Report(c, err)
}

func writeSite(c *console.Console, s *site.Site, out string) error {
	files, err := s.Files()
	dir := out
	if extension := strings.ToLower(filepath.Ext(out)); extension == ".html" || extension == ".htm" {
		dir, files = filepath.Dir(out), map[string][]byte{}
		files[filepath.Base(out)], err = s.Single()
	}
	if err == nil {
		err = teaching.WriteFiles(c, dir, files)
	}
	if err == nil {
		c.Remark(words.New("Wrote the site in %s.", out))
	}
	return err
}

func serveSite(ctx context.Context, c *console.Console, s *site.Site, port uint16) error {
	files, err := s.Files()
	if err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(int(port))))
	if err != nil {
		return words.Errorf("cannot serve on port %d: %s; --port chooses another", port, errors.Unwrap(err))
	}
	c.Say(words.New("The site is at %s until you press Ctrl-C.", "http://"+listener.Addr().String()+"/"))
	c.Flush()
	server := &http.Server{Handler: site.Handler(files), ReadHeaderTimeout: time.Minute}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

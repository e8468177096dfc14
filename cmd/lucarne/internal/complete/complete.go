// Package complete tells a shell what an argument may be: a program, a lesson
// or one of some words. Package flagvalue does so for the flags that it defines.
package complete

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/lessons"
)

var (
	programExtensions = []string{"pl", "pro", "prolog", "p2", "p3"}
	lessonExtensions  = []string{"md"}
)

// Flag sets the completion of a flag's value.
func Flag(cmd *cobra.Command, name string, f cobra.CompletionFunc) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, f))
}

// Words completes one of the words.
func Words(words ...string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		return beginning(typed, words), cobra.ShellCompDirectiveNoFileComp
	}
}

// List completes the last of some words between commas.
func List(words ...string) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) (lists []string, _ cobra.ShellCompDirective) {
		head := typed[:strings.LastIndex(typed, ",")+1]
		for _, word := range beginning(typed[len(head):], words) {
			if !slices.Contains(strings.Split(head, ","), word) {
				lists = append(lists, head+word)
			}
		}
		return lists, cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveNoSpace
	}
}

// Files completes a file with one of the extensions, or with none given any file.
func Files(extensions ...string) cobra.CompletionFunc {
	if len(extensions) == 0 {
		return cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	}
	return cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
}

// Programs completes a program's file, beside the subcommands that cobra offers.
func Programs(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	begun := func(sub *cobra.Command) bool { return !sub.Hidden && strings.HasPrefix(sub.Name(), typed) }
	if len(args) == 0 && slices.ContainsFunc(cmd.Commands(), begun) {
		return here(typed, programExtensions), cobra.ShellCompDirectiveNoFileComp
	}
	return programExtensions, cobra.ShellCompDirectiveFilterFileExt
}

// Lessons completes an id of the course, or a lesson's file or folder.
func Lessons(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	course, _ := lessons.Course() // Without it there are still the files.
	var ids []string
	for _, l := range course {
		ids = append(ids, cobra.CompletionWithDesc(l.ID, l.Title))
	}
	if ids = beginning(typed, ids); len(ids) > 0 {
		return append(ids, here(typed, lessonExtensions)...), cobra.ShellCompDirectiveNoFileComp | cobra.ShellCompDirectiveKeepOrder
	}
	return lessonExtensions, cobra.ShellCompDirectiveFilterFileExt
}

// Grade completes LESSON[:EXERCISE], and then a folder.
func Grade(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveFilterDirs
	}
	name := typed[:max(strings.LastIndex(typed, ":"), 0)]
	found, err := lessons.Open(name)
	if name == "" || err != nil || len(found) != 1 {
		return Lessons(cmd, args, typed)
	}
	var names []string
	for _, e := range found[0].Exercises() {
		names = append(names, name+":"+e.ID)
	}
	return Words(names...)(cmd, args, typed)
}

// here returns the folders and the files of some extensions that begin as typed.
// Shells find files better themselves, but cannot offer words at the same time.
func here(typed string, extensions []string) (names []string) {
	entries, _ := os.ReadDir(".") // An unreadable folder has nothing to offer.
	for _, e := range entries {
		switch name := e.Name(); {
		case !strings.HasPrefix(name, typed) || strings.HasPrefix(name, "."):
		case e.IsDir():
			names = append(names, name+"/")
		case slices.Contains(extensions, strings.TrimPrefix(filepath.Ext(name), ".")):
			names = append(names, name)
		}
	}
	return names
}

func beginning(typed string, words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !strings.HasPrefix(word, typed) })
}

// Package marks holds what grade needs around [lessons.Lesson.Grade]: the exercise that an
// argument names, the [Class] of a whole assignment, and the [Output] that takes the report.
package marks

import (
	"os"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

// Exercise returns what LESSON[:EXERCISE] names: no exercise stands for them all. The only
// exercise of a lesson of format 1 need not be named, unless whole asks for an assignment.
func Exercise(argument string, whole bool) (*lessons.Lesson, *lessons.Exercise, error) {
	name, id := argument, ""
	// A colon may also be part of a file's name, or follow a drive letter.
	if i := strings.LastIndex(argument, ":"); i > 0 && !strings.ContainsAny(argument[i:], `/\.`) {
		if _, err := os.Stat(argument); err != nil {
			name, id = argument[:i], argument[i+1:]
		}
	}
	if id != "" && whole {
		return nil, nil, words.Errorf("these flags are for a whole assignment; write %s without :%s", name, id)
	}
	l, err := open(name)
	if err != nil {
		return nil, nil, err
	}
	var ids []string
	all := l.Exercises()
	for _, e := range all {
		if e.ID == id || id == "" && len(all) == 1 && l.Format < 2 && !whole {
			return l, e, nil
		}
		ids = append(ids, e.ID)
	}
	switch {
	case len(all) == 0:
		return nil, nil, words.Errorf("%s has no exercise", name)
	case id == "":
		return l, nil, nil
	}
	return nil, nil, words.Errorf("%s has no exercise \"%s\"; choose %s", name, id, words.Or(ids...))
}

// open returns one lesson. The folder of submissions may well be named after a
// lesson of the course, and does not hide it.
func open(name string) (*lessons.Lesson, error) {
	if info, err := os.Stat(name); name == "" || err == nil && info.IsDir() {
		course, _ := lessons.Course()
		if i := slices.IndexFunc(course, func(l *lessons.Lesson) bool { return l.ID == name }); i >= 0 {
			return course[i], nil
		}
		return nil, words.Errorf("\"%s\" is not a lesson; give a lesson's file or id first, then the folder of submissions", name)
	}
	found, err := lessons.Open(name)
	if err != nil {
		return nil, err
	}
	return found[0], nil
}

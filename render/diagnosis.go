package render

import (
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
)

// QuestionWords gives a question of a diagnosis, with its answers numbered below it.
func QuestionWords(q semantics.Question) words.Message {
	lines := []words.Message{q.Words}
	for i, answer := range q.Answers {
		lines = append(lines, words.New("  %d. %s", i+1, words.Term(answer)))
	}
	return words.Lines(lines...)
}

// replyWords names a reply.
func replyWords(r semantics.Reply) words.Message {
	switch r {
	case semantics.Right:
		return words.New("yes")
	case semantics.Wrong:
		return words.New("no")
	case semantics.Trusted:
		return words.New("trusted")
	case semantics.DontKnow:
		return words.New("don't know")
	}
	return words.Message{}
}

// FindingWords gives the end of a diagnosis: the finding, its place, and the last questions that the oracle answered.
func FindingWords(f semantics.Finding, exchanges []semantics.Exchange) words.Message {
	const mostListed = 20
	var place, count words.Message
	if f.Position.Line > 0 {
		place = words.New("See %s:%d.", f.Position.File, f.Position.Line)
	}
	var asked []words.Message
	for _, e := range exchanges {
		if e.Automatic {
			asked = append(asked, words.Lines(words.New("%s  %s", e.Words, replyWords(e.Reply)), answersOf(e.Question)))
		}
	}
	if len(asked) > mostListed {
		count, asked = words.New("Lucarne answered %d questions itself. The last were:", len(asked)), asked[len(asked)-mostListed:]
	} else if len(asked) > 0 {
		count = words.Count(len(asked), "Lucarne answered %d question itself:", "Lucarne answered %d questions itself:")
	}
	return words.Paragraphs(f.Words(), place, words.Lines(count, words.Lines(asked...)))
}

// answersOf lists the first answers of a question.
func answersOf(q semantics.Question) words.Message {
	const most = 5
	var more words.Message
	if len(q.Answers) > most {
		more, q.Answers = words.New("  and %d more", len(q.Answers)-most), q.Answers[:most]
	}
	q.Words = words.Message{}
	return words.Lines(QuestionWords(q), more)
}

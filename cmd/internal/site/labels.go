package site

import (
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

// labels are the words of the page itself, by the names that it passes to say. All others come from the engine.
var labels = map[string]words.Message{
	"playground": words.New("Playground"),
	"course":     words.New("Course"),
	"language":   words.New("Language"),
	"theme":      words.New("Switch between light and dark"),
	"help":       words.New("Help"),
	"close":      words.New("Close"),
	"licences":   words.New("Licences"),
	"fullPage":   words.New("Open in a full page"),

	"program":      words.New("Program"),
	"query":        words.New("Query"),
	"examples":     words.New("Examples"),
	"open":         words.New("Open a file"),
	"save":         words.New("Save"),
	"share":        words.New("Share"),
	"ask":          words.New("Ask"),
	"options":      words.New("Options"),
	"dialect":      words.New("Dialect"),
	"edinburgh":    words.New("Edinburgh Prolog"),
	"selection":    words.New("Selection rule"),
	"search":       words.New("Search strategy"),
	"leftmost":     words.New("leftmost atom"),
	"rightmost":    words.New("rightmost atom"),
	"fair":         words.New("oldest atom (fair)"),
	"random":       words.New("random atom"),
	"depth":        words.New("depth first"),
	"breadth":      words.New("breadth first"),
	"deepening":    words.New("iterative deepening"),
	"occursCheck":  words.New("Unify with the occurs check"),
	"enterLibrary": words.New("Step into library predicates"),
	"followLoops":  words.New("Follow infinite branches round"),
	"restore":      words.New("Back to your own program"),

	"views":       words.New("Views"),
	"trace":       words.New("Trace"),
	"answers":     words.New("Answers"),
	"why":         words.New("Why"),
	"debug":       words.New("Debug"),
	"tests":       words.New("Tests"),
	"compare":     words.New("Compare"),
	"derive":      words.New("By hand"),
	"termination": words.New("Termination"),
	"atoms":       words.New("Ground atoms"),
	"operators":   words.New("Operators"),

	"play":       words.New("Play"),
	"pause":      words.New("Pause"),
	"stop":       words.New("Stop"),
	"step":       words.New("Step"),
	"back":       words.New("Back"),
	"start":      words.New("Start"),
	"end":        words.New("End"),
	"next":       words.New("Next answer"),
	"more":       words.New("More"),
	"timeline":   words.New("Place in the run"),
	"previous":   words.New("go back to the previous answer"),
	"skip":       words.New("skip over the selected call, until it succeeds or fails"),
	"out":        words.New("step out of the clause that holds the selected call"),
	"break":      words.New("set or clear a breakpoint on the clause in use"),
	"spy":        words.New("set or clear a breakpoint on a predicate"),
	"continue":   words.New("continue to the next breakpoint"),
	"reverse":    words.New("go back to the previous breakpoint"),
	"find":       words.New("search for a resolvent that contains some text"),
	"node":       words.New("go to a node by its number"),
	"up":         words.New("point at the row above"),
	"down":       words.New("point at the row below"),
	"parent":     words.New("point at the parent node"),
	"jump":       words.New("jump to the node pointed at"),
	"fold":       words.New("fold or unfold the node pointed at"),
	"ahead":      words.New("show or hide the nodes ahead that were already visited"),
	"calls":      words.New("swap the SLD tree for the calls and their results, or back"),
	"filter":     words.New("show only the calls of some predicates"),
	"reductions": words.New("open the step into its reduction steps"),
	"solvers":    words.New("the same, with the solvers' inner working"),
	"whole":      words.New("show the terms of the node or the call pointed at, whole"),
	"removal":    words.New("ask why a finite domain has lost a value, as in X 5"),
	"earlier":    words.New("The program that you had before"),
	"input":      words.New("The program waits for input. Type a line, or step on to end its input."),
	"send":       words.New("Send"),
	"go":         words.New("Go"),
	"zoomIn":     words.New("Zoom in"),
	"zoomOut":    words.New("Zoom out"),
	"editorKeys": words.New("In the editor, Ctrl+Enter asks the query, F9 sets a breakpoint, F1 explains a built-in, F8 goes to the next mistake, and Escape leaves."),

	"export":    words.New("Export"),
	"format":    words.New("Format"),
	"preset":    words.New("Notation"),
	"usual":     words.New("as on the screen"),
	"link":      words.New("Link to this step"),
	"embed":     words.New("Code for an iframe"),
	"copy":      words.New("Copy"),
	"copied":    words.New("Copied"),
	"localLink": words.New("This page is a file on your disk, so the link works only there. Put the page on a web site to share it."),

	"answer":         words.New("Your answer"),
	"answerIt":       words.New("Answer it"),
	"exportProgress": words.New("Export your progress"),
	"importProgress": words.New("Import progress"),

	"loading":    words.New("The engine is on its way. You can already edit the program."),
	"running":    words.New("Running"),
	"noEngine":   words.New("The engine could not be loaded. Check the connection, then reload the page: your text is kept."),
	"crashed":    words.New("The engine ran out of room and was started again. Your text is as you left it."),
	"restarted":  words.New("Stopped. The engine was started again, and your text is as you left it."),
	"notStored":  words.New("This browser's storage is full or refused, so your work is not being saved. Save your program to a file, or export your progress."),
	"newerLink":  words.New("This link comes from a newer Lucarne, and may not open as it was meant to."),
	"unreadable": words.New("That file was not opened: it is not text, or is larger than 2 MB."),
}

func labelsIn(language words.Language) map[string]string {
	printer, printed := words.Printer{Language: language}, map[string]string{}
	for name, label := range labels {
		printed[name] = printer.Text(label)
	}
	for _, sample := range lessons.Samples() {
		printed[sample.Source.Name] = printer.Text(sample.DescriptionWords)
	}
	return printed
}

func noScript() (lines []string) {
	for _, language := range words.Languages() {
		lines = append(lines, words.Printer{Language: language}.Text(words.New("Lucarne runs in this page, and needs JavaScript.")))
	}
	return lines
}

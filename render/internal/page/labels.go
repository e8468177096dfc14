package page

import "github.com/lucarne-lp/lucarne/engine/words"

// labels gives the fixed text of the page and of its scripts, by the names that the template uses.
func labels(p words.Printer) map[string]string {
	printed := map[string]string{}
	for name, label := range map[string]words.Message{
		"zoom":       words.New("Zoom"),
		"zoomOut":    words.New("Zoom out"),
		"zoomOutKey": words.New("Zoom out (−)"),
		"zoomIn":     words.New("Zoom in"),
		"zoomInKey":  words.New("Zoom in (+)"),
		"fit":        words.New("Fit"),
		"fitKey":     words.New("Fit the picture (0)"),
		"fitHelp":    words.New("Fit the picture"),
		"home":       words.New("Focus"),
		"homeKey":    words.New("Return to a readable view of the current node (1)"),
		"homeHelp":   words.New("Return to a readable view of the current node"),
		"answerKey":  words.New("Go to the step that finds this answer"),
		"cut":        words.New("✂ its cut runs"),
		"help":       words.New("Help"),
		"stepHelp":   words.New("One step on, one step back"),
		"endKeys":    words.New("Home, End"),
		"endHelp":    words.New("The first step, the last"),
		"playKeys":   words.New("Space"),
		"playHelp":   words.New("Play or pause"),
		"chooseHelp": words.New("Choose a node"),
		"foldKeys":   words.New("Enter, tap"),
		"foldHelp":   words.New("Fold or unfold a node"),
		"zoomKeys":   words.New("+ −, wheel, pinch"),
		"panKeys":    words.New("Shift + arrows, drag"),
		"panHelp":    words.New("Pan"),
		"replay":     words.New("Replay"),
		"back":       words.New("Back"),
		"backKey":    words.New("One step back (←)"),
		"play":       words.New("Play"),
		"pause":      words.New("Pause"),
		"playKey":    words.New("Play or pause (Space)"),
		"step":       words.New("Step"),
		"stepKey":    words.New("One step on (→)"),
		"slider":     words.New("Step of the run"),
		"noScript":   words.New("This is the end of the run. With JavaScript, the page replays it step by step."),
		"program":    words.New("Program"),
		"foreign":    words.New("Asserted, or from the library"),
		"refusal":    words.New("✗ does not apply"),
		"answers":    words.New("Answers"),
		"output":     words.New("Output"),
	} {
		printed[name] = p.Text(label)
	}
	return printed
}

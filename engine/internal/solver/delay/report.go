package delay

import "github.com/lucarne-lp/lucarne/engine/words"

// The notes of the reports.

func sayWaits(t []words.Term) words.Message {
	return words.New("%s waits", t[0])
}

func sayStillWaits(t []words.Term) words.Message {
	return words.New("%s still waits", t[0])
}

func sayNeedNotWait(t []words.Term) words.Message {
	return words.New("%s need not wait", t[0])
}

func sayWakes(t []words.Term) words.Message {
	return words.New("%s wakes", t[0])
}

func sayForced(t []words.Term) words.Message {
	return words.New("only waiting goals are left, so %s runs", t[0])
}

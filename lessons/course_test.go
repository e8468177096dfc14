package lessons

import "testing"

func TestCourseVerifies(t *testing.T) {
	course, err := Course()
	if err != nil {
		t.Error(err)
	}
	mustVerify(t, course...)
}

func mustVerify(t *testing.T, lessons ...*Lesson) {
	t.Helper()
	found, err := Verify(t.Context(), lessons...)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range found {
		t.Error(d)
	}
}

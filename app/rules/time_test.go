package rules

import (
	"testing"
	"time"
)

func TestParseTime(t *testing.T) {
	want := time.Date(2024, 5, 17, 9, 30, 0, 0, time.UTC)
	for _, text := range []string{
		"2024-05-17T09:30:00Z", " 2024-05-17t09:30:00.000z ", "2024-05-17 04:30:00-05:00", "2024-05-17T11:30:00+02:00", "2024-05-17T11:30:00 02:00",
	} {
		if got, problem := ParseTime(text); problem != nil || !got.Equal(want) || got.Location() != time.UTC {
			t.Errorf("%q is %v, %v", text, got, problem)
		}
	}
	for _, text := range []string{
		"", "today", "1715938200", "2024-05-17", "2024-05-17T09:30:00", "2024-02-30T00:00:00Z", "0000-01-01T00:00:00+01:00", "9999-12-31T23:59:59-01:00",
	} {
		if got, problem := ParseTime(text); problem == nil || problem.Code() != "INVALID_TIME" {
			t.Errorf("%q is %v, %v", text, got, problem)
		}
	}
}

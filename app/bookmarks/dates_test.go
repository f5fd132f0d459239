package bookmarks

import (
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestDateSpellings(t *testing.T) {
	for _, text := range []string{
		"1715938200", "1715938200000", "1715938200000000", "1715938200000000000", " 1715938200.0 ",
		"2024-05-17T09:30:00Z", "2024-05-17T11:30:00+0200", "2024-05-17 11:30:00+02", "2024-05-17 09:30", "2024/5/17 9:30",
		"2024-05-17 09:30:00.000000+00:00", "2024-05-17 09:30:00 +0000 UTC", "20240517T093000Z", "20240517093000",
		"Fri, 17 May 2024 09:30:00 GMT", "Fri, 17 May 2024 05:30:00 EDT", "17/May/2024:02:30:00 -0700",
		"Fri May 17 09:30:00 2024", "Fri May 17 2024 11:30:00 GMT+0200 (Central European Summer Time)",
		"May 17th, 2024 at 9:30\u202fAM", "17 mei 2024 09:30", "17-May-24 09:30", "17 maggio 2024 18:30 JST", "5/17/24 9:30 am", "17/05/2024 09:30",
	} {
		if got, ok := parseDate(text); !ok || !got.Equal(may17) {
			t.Errorf("%q: got %v", text, got)
		}
	}
	for text, want := range map[string]string{
		"01.02.2024": "2024-02-01T00:00:00Z", "3/3/2024 12:05 AM": "2024-03-03T00:05:00Z", "1715938200.25": "2024-05-17T09:30:00.25Z",
	} {
		if got, _ := parseDate(text); got.Format(time.RFC3339Nano) != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestWhatIsNotOneDateIsRefused(t *testing.T) {
	for _, text := range []string{"", "0", "-5", "soon", "01/02/2024", "2024-02-30", "2024-05-17 25:00", "May 2024", "17 May 2024 09:30 IST", "1.1E+09"} {
		if got, ok := parseDate(text); ok {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestAnyMomentSurvivesItsSpelling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		zone := time.FixedZone("", rapid.IntRange(-48, 56).Draw(t, "quarters")*900)
		moment := time.Unix(rapid.Int64Range(2e8, 4e9).Draw(t, "seconds"), 0).In(zone)
		for _, text := range []string{
			moment.Format(time.RFC3339), moment.Format(time.RFC1123Z), moment.Format("02/Jan/2006:15:04:05 -0700"),
			moment.Format("January 2, 2006 3:04:05 PM -07:00"), moment.UTC().Format(time.DateTime),
			strconv.FormatInt(moment.Unix(), 10), strconv.FormatInt(moment.UnixMilli(), 10), strconv.FormatInt(moment.UnixMicro(), 10),
		} {
			if got, _ := parseDate(text); !got.Equal(moment) {
				t.Fatalf("%q: got %v", text, got)
			}
		}
	})
}

func TestSpreadsheetDates(t *testing.T) {
	for _, cell := range []string{"45429.3958333", "45429,3958333", "1.7159382000E+09", "1,715,938,200", "'1715938200"} {
		csvText.expect(t, "url;date\n"+siteA+";"+cell, Entry{URL: siteA, SavedAt: may17})
	}
	csvText.expect(t, "url,date\n"+siteA+",1.7E+09", Entry{
		URL: siteA, SavedAt: time.Unix(1.7e9, 0).UTC(),
		Remarks: remarked(ErrDateRounded.With("value", "1.7E+09").With("taken", "2023-11-14")),
	})
	for _, cell := range []string{"########", "2024", "NaN"} {
		csvText.expect(t, "url,date\n"+siteA+","+cell, Entry{URL: siteA, Remarks: remarked(ErrDateUnreadable.With("value", cell))})
	}
}

func TestATitleWithADateInItIsATitle(t *testing.T) {
	const title = "Minutes 5 March 2024"
	expectFile(t, siteA+","+title, Entry{URL: siteA, Title: title})
	expectFile(t, "url,date\n"+siteA+",5 de marzo de 2024", Entry{URL: siteA, SavedAt: march5})
}

func TestOtherRowsSettleDayAndMonth(t *testing.T) {
	day := func(month time.Month, day int) time.Time { return time.Date(2024, month, day, 0, 0, 0, 0, time.UTC) }
	const start = "url,date\n" + siteA + ",01/02/2024\n"
	csvText.expect(t, start+siteB+",13/02/2024\n", Entry{URL: siteA, SavedAt: day(2, 1)}, Entry{URL: siteB, SavedAt: day(2, 13)})
	csvText.expect(t, start+siteB+",02/13/2024\n", Entry{URL: siteA, SavedAt: day(1, 2)}, Entry{URL: siteB, SavedAt: day(2, 13)})
	csvText.expect(t, start+siteB+",03/03/2024\n",
		Entry{URL: siteA, SavedAt: day(1, 2), Remarks: remarked(ErrDateAmbiguous.With("value", "01/02/2024").With("taken", "2024-01-02"))},
		Entry{URL: siteB, SavedAt: day(3, 3)})
}

func FuzzDate(f *testing.F) {
	for _, seed := range []string{"1715938200.5", "17/May/2024:02:30:00 -0700", "5/17/24 9:30 pm", "1,7E+09"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, ok := parseDate(text); ok == got.IsZero() || got.Location() != time.UTC {
			t.Fatalf("got %v, %v", got, ok)
		}
	})
}

package article

import "testing"

func TestExcerptDoesNotRepeatItsTitle(t *testing.T) {
	for _, row := range []struct{ title, text, want string }{
		{"Harbour walks", "Harbour walks\nThe wall is old.", "The wall is old."},
		{"Harbour walks", "HARBOUR WALKS – The wall is old.", "The wall is old."},
		{"Harbour walks", "Harbour walks\nHarbour walks\nThe wall is old.", "The wall is old."},
		{"What’s new?", "What's new? Very little.", "Very little."},
		{"Harbour walks", "Harbour walks", ""},
		{"Новая гавань", "Новая гавань\nСтена старая.", "Стена старая."},
		{"港の散歩", "港の散歩。壁は古い。", "壁は古い。"},
		{"The wall will be rebuilt", "The wall will be rebuilt The council said so.", "The council said so."},
		{"The wall will be rebuilt", "The wall will be rebuilt, the council says.", "…the council says."},
		{"Went down to the…", "Went down to the quay today.", "…quay today."},
		{"Ferries", "Ferries run all night.", "Ferries run all night."},
		{"Go", "Good news.", "Good news."},
		{"Harbour", "Harbour-side walks.", "Harbour-side walks."},
		{"Version 2", "Version 2.5 is out.", "Version 2.5 is out."},
		{"", "The wall is old.", "The wall is old."},
		{"???", "The wall is old.", "The wall is old."},
	} {
		if got := Excerpt(row.title, row.text); got != row.want {
			t.Errorf("%q, %q: got %q, want %q", row.title, row.text, got, row.want)
		}
	}
}

func TestDirection(t *testing.T) {
	for _, row := range []struct{ language, text, want string }{
		{"", "Linux היא מערכת הפעלה", "rtl"},
		{"he", "Kubernetes Operator חדש", "rtl"},
		{"fa-IR", "iPhone Pro Max جدید", "rtl"},
		{"", "שלום is a greeting that you hear a lot", "ltr"},
		{"ar", "All in English", ""},
		{"no such tag", "Words", ""},
		{"he", "12:30", ""},
	} {
		if got := Direction(row.language, row.text); got != row.want {
			t.Errorf("%q, %q: got %q, want %q", row.language, row.text, got, row.want)
		}
	}
}

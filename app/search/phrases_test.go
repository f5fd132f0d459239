package search

import (
	"context"
	"strings"
	"testing"

	"dogear/db"
)

func TestLongPhrasesAreFoundAndExcluded(t *testing.T) {
	l := newLibrary(t)
	common, japanese := strings.Repeat("the of and to ", 8), "吾輩は猫である名前はまだ無いどこで生れたかとんと見当がつかぬ"
	address := "https://site.test/" + strings.Repeat("a/b/c/", 8) + "harbourside"
	l.save(page{text: common + "end"}, page{text: japanese}, page{url: address})
	l.expect(`"`+common+`end"`, 1)
	l.expect(`"` + common + `and"`)
	l.expect(`"` + strings.Repeat("to and of the ", 8) + `"`)
	l.expect(japanese, 2)
	l.expect(strings.TrimSuffix(address, "ide"), 3)
	l.expect(`-"`+common+`"`, 3, 2)
	l.expect(`-"`+strings.Repeat("to and of the ", 8)+`"`, 3, 2, 1)
	absent := `"` + strings.Repeat("to and of the ", 8) + `"`
	l.expect(absent+` OR harbourside`, 3)
	l.expect(`harbourside OR "`+common+`end" is:unread`, 3, 1)
	l.expect(`-`+absent+` OR #none`, 3, 2, 1)
	l.expect(`-"`+common+`" OR #none`, 3, 2)
}

func TestALongPhraseThatOccursNowhereCostsOnlyItsSample(t *testing.T) {
	phrase := `"` + strings.Repeat("the of ", 20) + "harbour " + strings.Repeat("and to ", 10) + `"`
	var asked []string
	nowhere := func(_ context.Context, _ int64, search db.Search, _ int) (bool, error) {
		asked = search.Wanted.Phrases[0].Tokens
		return false, nil
	}
	wanted, _ := Criteria(phrase)
	if possible, err := SettlePhrases(t.Context(), 1, &wanted, nowhere); possible || err != nil {
		t.Errorf("a wanted phrase: possible is %t, %v", possible, err)
	}
	if got := strings.Join(asked, " "); got != "harbour and to and to and to and" {
		t.Errorf("the sample is %q", got)
	}
	unwanted, _ := Criteria("-ferry -" + phrase)
	if possible, err := SettlePhrases(t.Context(), 1, &unwanted, nowhere); !possible || err != nil || len(unwanted.Unwanted.Phrases) != 1 {
		t.Errorf("an unwanted phrase: possible is %t, %v, leaving %v", possible, err, unwanted.Unwanted.Phrases)
	}
}

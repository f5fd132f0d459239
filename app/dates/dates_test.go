package dates

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func expect(t *testing.T, want string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if got, ok := Parse(text); !ok || got.Format(time.RFC3339Nano) != want {
			t.Errorf("%q: got %v, %v; want %s", text, got, ok, want)
		}
	}
}

func TestForms(t *testing.T) {
	expect(t, "2024-03-05T09:00:00Z",
		"2024-03-05T09:00:00Z", "2024-03-05t10:00+01:00", "2024-03-05T10:00:00+0100", "2024-03-05 09:00", "2024/3/5 9:00:00",
		"2024-03-05T09:00:00.000", "2024-03-05 10:00:00 +0100 CET", "2024-03-05T10:00:00+01:00[Europe/Paris]",
		"2024-03-05T09:00:00+00:00Z", "20240305T090000Z", "20240305090000", "2024-03-05T09Z", "05.03.2024 -0900", "1709629200", "1709629200000",
		"Tue, 05 Mar 2024 09:00:00 GMT", "Tue,5 Mar 24 09:00 UT", "Tuesday, 05-Mar-24 09:00:00 GMT", "Wed, 05 Mar 2024 9:0:0 Z",
		"Tue Mar  5 09:00:00 2024", "Tue Mar 5 10:00:00 CET 2024", "Tue Mar 05 10:00:00 +0100 2024", "Tue Mar 5 10:00:00 2024 +0100",
		"Tue Mar 5 10:00:00 2024 CET", "Tue Mar 05 2024 10:00:00 GMT+0100 (Central European Standard Time)",
		"March 5th, 2024 at 9:00\u202fAM", "Mar. 5, 2024, 4 a.m. ET", "5 March 2024 9am", "9:00 on Tuesday 5 March 2024",
		"10:00 CET, 5 March 2024", "Published: 5 March 2024, 9.00am", "05.03.2024 09:00", "10:00 05.03.2024 +0100", "5.3.2024 9.00",
		"Tue, 03/05/2024 - 09:00", "Tue, 05/03/2024 - 09:00", "05/Mar/2024:10:00:00 +0100", "\n Tue, 05 Mar 2024\n 09:00:00 0000 ")
	expect(t, "2024-03-05T00:00:00Z", "2024-03-05", "20240305", "5 March 2024", "March 5, 2024", "2024-03-05Z", "05.03.24",
		"am 05.03.2024", "2024-03-04T24:00:00", "3/5/2024 12:00 AM Tuesday", "5 de marzo de 2024", "２０２４年３月５日")
	expect(t, "2024-03-17T21:30:00.25Z", "3/17/2024 9:30:00.25 PM", "17/03/2024 21:30:00,250")
}

func TestLanguages(t *testing.T) {
	expect(t, "2024-03-05T09:00:00Z",
		"Di, 05 Mär 2024 10:00:00 +0100", "Dienstag, 5. März 2024 um 10:00 Uhr MEZ", "5. Mrz. 2024, 9.00 Uhr",
		"mar., 05 mars 2024 10:00:00 +0100", "mardi 5 mars 2024 à 9h00", "di, 05 mrt 2024 10:00:00 +0100", "5 maart 2024 om 9.00 uur",
		"mar, 05 mar 2024 10:00:00 +0100", "martes, 5 de marzo de 2024, 9:00 a. m.", "martedì 5 marzo 2024 alle ore 09:00",
		"terça-feira, 5 de março de 2024 às 09:00", "tis, 05 mars 2024 kl. 09.00", "tirsdag den 5. marts 2024 09:00",
		"tiistai 5. maaliskuuta 2024 klo 9.00", "wt., 5 marca 2024 r., godz. 09:00", "út, 5. března 2024 v 9:00",
		"Вт, 05 мар 2024 12:00:00 +0300", "5 марта 2024 г., 12:00 МСК", "5 березня 2024, 09:00", "5 MART 2024 Salı 12:00 TSİ",
		"2024. március 5. 09:00", "Τρί, 05 Μαρ 2024 11:00:00 +0200", "2024年3月5日(火) 18:00 JST", "2024年03月05日 09時00分",
		"2024年3月5日 下午5:00 +0800", "周二, 05 3月 2024 17:00:00 +0800", "星期二, 05 三月 2024 09:00", "2024년 3월 5일 오후 6시 00분 KST",
		"2024. 3. 5. 오전 9:00")
	expect(t, "2024-04-02T00:00:00Z", "mar, 02 abr 2024", "mar. 2 avr. 2024", "Mar, 02.04.2024")
	expect(t, "2024-08-04T00:00:00Z", "Paz, 04 Ağu 2024", "4 AOUT 2024", "dom, 04 ago 2024")
	expect(t, "2024-10-01T00:00:00Z", "wto, 01 paź 2024", "1er octobre 2024", "1º de outubro de 2024")
}

func TestZones(t *testing.T) {
	for zone, want := range map[string]string{
		"MEST": "10:00", "MESZ": "10:00", "MSK": "09:00", "JST": "03:00", "AEST": "02:00", "NZST": "00:00", "ACST": "02:30",
		"EDT": "16:00", "pst": "20:00", "BST": "11:00", "UT": "12:00", "Z": "12:00", "(CET)": "11:00", "+0100 (XYZ)": "11:00",
		"GMT+1": "11:00", "GMT +01:00": "11:00", "UTC-3": "15:00", "UTC−03:30": "15:30", "+01": "11:00", "+1:00": "11:00",
		"+530": "06:30", "-700": "19:00", "--0700": "19:00", "EST-0500": "17:00", "IST +0530": "06:30", "(GMT+2)": "10:00",
		"Europe/Paris": "10:00", "America/Argentina/Buenos_Aires": "15:00", "Etc/GMT+5": "17:00", "US/Eastern": "16:00",
		"MET DST": "10:00", "+ 0100": "11:00", "Uhr GMT+1": "11:00", "+0100CET": "11:00", "ET": "16:00", "Pacific Time": "19:00", "Pacific Standard Time": "20:00", "China Standard Time": "04:00",
	} {
		expect(t, "2024-07-05T"+want+":00Z", "Fri, 05 Jul 2024 12:00:00 "+zone)
	}
}

func TestGuessesAreToldAndTheLanguageSettlesSome(t *testing.T) {
	for _, c := range []struct{ text, language, want, zone, swapped string }{
		{"5 Mar 2024 12:00 XYZT", "", "03-05 12:00", "XYZT", ""},
		{"5 Mar 2024 12:00 E", "", "03-05 12:00", "E", ""},
		{"12:00 XYZT, 5 Mar 2024", "", "03-05 12:00", "XYZT", ""},
		{"Tue Mar 5 12:00:00 xyz 2024", "", "03-05 12:00", "XYZ", ""},
		{"5 Mar 2024 12:00 Europe/Atlantis", "", "03-05 12:00", "Europe/Atlantis", ""},
		{"5 Mar 2024 12:00 IST", "en", "03-05 06:30", "IST", ""},
		{"5 Mar 2024 12:00 IST", "he", "03-05 10:00", "", ""},
		{"5 Mar 2024 12:00 CST", "zh-Hans-CN", "03-05 04:00", "", ""},
		{"01/02/2024", "en-US", "01-02 00:00", "", "02-01 00:00"},
		{"01/02/2024", "en_gb", "02-01 00:00", "", ""},
		{"01-02-2024", "nl", "02-01 00:00", "", ""},
		{"24/03/05", "ja", "03-05 00:00", "", ""},
		{"5. listopada 2024.", "hr", "10-05 00:00", "", ""},
	} {
		const layout = "01-02 15:04"
		got, ok := Read(c.text, c.language)
		swapped := ""
		if !got.Swapped.IsZero() {
			swapped = got.Swapped.Format(layout)
		}
		if !ok || got.Time.Format(layout) != c.want || got.GuessedZone != c.zone || swapped != c.swapped {
			t.Errorf("%q in %q: got %+v", c.text, c.language, got)
		}
		if _, sure := Parse(c.text); sure && c.zone+c.swapped != "" {
			t.Errorf("Parse guessed at %q", c.text)
		}
	}
}

func TestWhatIsNoDateIsRefused(t *testing.T) {
	for _, text := range []string{
		"", "0", "-5", "2024", "soon", "2 days ago", "May 2024", "10:00", "2024-02-30", "2024-05-17 25:00", "13/13/2024",
		"0000-00-00 00:00:00", "0001-01-01T00:00:00Z", "mar, 05 xyz 2024", "5 March 2024 10:00 +9900", "5 March to 7 April 2024",
		"平成30年3月5日", "Tue, 05 Mar 10:00:00 GMT", "5 March 2024 10:00 GMT+5.5", strings.Repeat("5 March 2024 ", 20),
	} {
		if got, ok := Read(text, ""); ok {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}

func TestAnyMomentSurvivesItsSpelling(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		zone := time.FixedZone("", rapid.IntRange(-48, 56).Draw(t, "quarters")*900)
		moment := time.Unix(rapid.Int64Range(1e9, 19e8).Draw(t, "seconds"), 0).In(zone)
		for _, text := range []string{
			moment.Format(time.RFC3339), moment.Format(time.RFC1123Z), moment.Format(time.RubyDate),
			moment.Format("January 2, 2006 3:04:05 PM GMT-07:00"), moment.Format("2.1.06 15:04:05 -0700"),
			moment.UTC().Format("2006年1月2日 15時4分5秒"), strconv.FormatInt(moment.Unix(), 10), strconv.FormatInt(moment.UnixMilli(), 10),
		} {
			if got, _ := Parse(text); !got.Equal(moment) {
				t.Fatalf("%q: got %v", text, got)
			}
		}
	})
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"1709629200.5", "Di, 05 Mär 2024 10:00:00 +0100", "5/3/24 9.30 pm Asia/Tokyo", "2024年3月5日 下午5点"} {
		f.Add(seed, "en-GB")
	}
	f.Fuzz(func(t *testing.T, text, language string) {
		got, ok := Read(text, language)
		if ok == got.Time.IsZero() || got.Time.Location() != time.UTC {
			t.Fatalf("got %+v, %v", got, ok)
		}
		if again, _ := Parse(got.Time.Format(time.RFC3339Nano)); !again.Equal(got.Time) {
			t.Fatalf("%v came back as %v", got.Time, again)
		}
	})
}

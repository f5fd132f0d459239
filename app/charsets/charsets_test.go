package charsets

import (
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"pgregory.net/rapid"

	"dogear/app/internal/apptest"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 100) }

func encode(t testing.TB, name, text string) string {
	t.Helper()
	charset, err := htmlindex.Get(name)
	if err != nil {
		t.Fatal(err)
	}
	encoded, err := charset.NewEncoder().String(text)
	if err != nil {
		t.Fatalf("%s cannot write %q: %v", name, text, err)
	}
	return encoded
}

var texts = []struct{ charsets, title, sentence string }{
	{"windows-1252", "Grüße", "Über die Brücke fährt täglich eine Straßenbahn, „schön“ ist sie nicht."},
	{"windows-1252", "Un café à Paris", "L’été dernier, nous sommes allés « à la mer » près de chez ma grand-mère."},
	{"windows-1252", "Mañana", "¿Cuántos años tenía el niño cuando llegó a la estación?"},
	{"windows-1252", "Perché è così", "La città è più bella d’estate, però c’è già molta gente."},
	{"windows-1252", "São João", "As informações sobre a eleição não estão disponíveis até amanhã."},
	{"windows-1252", "Blåbærsyltetøy", "Færgen går først på søndag, når vejret er blevet bedre."},
	{"windows-1252", "It’s “fine” – £5", "Zoë’s naïve résumé — © 2020 Café Müller™"},
	{"windows-1250 iso-8859-2", "Příliš žluťoučký kůň", "Včera večer jsme šli přes řeku a viděli několik starých domů."},
	{"windows-1250 iso-8859-2", "Wiadomości z Łodzi", "Wczoraj wieczorem poszliśmy nad rzekę, żeby zobaczyć zachód słońca."},
	{"windows-1250", "Időjárás előrejelzés", "A hétvégén erős szél és hűvös, esős idő várható a fővárosban."},
	{"windows-1254", "Çalışma saatleri değişti", "İstanbul’da yarın sabah yağmur bekleniyor, dışarı çıkarken şemsiye alın."},
	{"windows-1257", "Jaunākās ziņas Rīgā", "Šiandien Vilniuje švietė saulė, todėl žmonės ėjo į parką prie upės."},
	{"windows-1251 koi8-r ibm866", "Новости дня", "Вчера вечером мы долго гуляли по набережной и говорили о книгах."},
	{"windows-1251 koi8-u", "Історія Києва", "Учора ввечері ми довго гуляли містом і їли морозиво біля річки."},
	{"windows-1253", "Ο καιρός σήμερα", "Χθες το βράδυ περπατήσαμε στο λιμάνι και μιλήσαμε για τα ταξίδια μας."},
	{"windows-1255", "חדשות היום", "אתמול בערב הלכנו לאורך החוף ודיברנו על ספרים ישנים."},
	{"windows-1256", "أخبار اليوم", "ذهبنا مساء أمس إلى الميناء وتحدثنا طويلا عن الكتب القديمة."},
	{"windows-874", "ข่าววันนี้", "เมื่อวานนี้เราไปเดินเล่นที่ริมแม่น้ำและคุยกันเรื่องหนังสือ"},
	{"gbk", "今日新闻", "昨天晚上我们沿着河边散步，谈了很多关于旧书的事情。"},
	{"big5", "今日新聞", "昨天晚上我們沿著河邊散步，談了很多關於舊書的事情。"},
	{"shift_jis euc-jp", "今日のニュース", "昨日の夜、私たちは川沿いを歩きながら古い本について話しました。"},
	{"shift_jis", "東京天気予報", "経済産業省、半導体工場建設支援決定"},
	{"euc-kr", "오늘의 뉴스", "어제 저녁에 우리는 강가를 걸으며 오래된 책에 대해 이야기했습니다."},
}

func bookmark(title string) string {
	return `<DT><A HREF="https://site.test/a?b=c" ADD_DATE="1700000000">` + title + "</A>\n"
}

func TestUndeclaredCharsetsAreRead(t *testing.T) {
	ascii := strings.Repeat(bookmark("Plain English"), 200)
	for _, row := range texts {
		for name := range strings.FieldsSeq(row.charsets) {
			whole := ascii + bookmark(row.title) + ascii + bookmark(row.sentence)
			for _, want := range []string{row.title, row.sentence, ascii + bookmark(row.title), whole} {
				if got, _ := Decode([]byte(encode(t, name, want))); got != want {
					t.Errorf("%s: %q is read as %q", name, strings.ReplaceAll(want, ascii, ""), strings.ReplaceAll(got, ascii, ""))
				}
			}
			if guess, sure := Guess([]byte(encode(t, name, whole))); !sure {
				t.Errorf("%s: not sure of %s for %q", name, guess, row.sentence)
			}
		}
	}
}

func TestAnUnsureGuessIsNamed(t *testing.T) {
	for _, body := range []string{"ko\xe8", "\xa4\xb7\xbd\x81\x8d\xff\x90\xfe\x9d"} {
		if _, guessed := Decode([]byte(body)); guessed == "" {
			t.Errorf("sure of %q", body)
		}
		if _, guessed := Decode([]byte(body), "latin2"); guessed != "" {
			t.Errorf("%q is declared, yet guessed to be %s", body, guessed)
		}
	}
}

func TestMixedDocuments(t *testing.T) {
	for _, row := range []struct{ name, inUTF8, charset, inLegacy string }{
		{"one letter each", "Café", "windows-1252", "Grüße"},
		{"more strays than UTF-8", "né", "windows-1252", "Größe für Äpfel, Öl und Süßes"},
		{"Russian beside French", "Мир", "windows-1252", "Crème brûlée"},
		{"well-formed by chance", "Zoë", "windows-1252", "«\u00a0café\u00a0» „Fuß“ CAFÉ’S déjà\u00a0«"},
		{"one Russian title", "Вчера вечером мы гуляли по набережной", "windows-1251", "Новости нашего города за неделю"},
	} {
		for _, label := range []string{"", "utf-8", "iso-8859-1"} {
			body := bookmark(row.inUTF8) + bookmark(encode(t, row.charset, row.inLegacy))
			if got, _ := Decode([]byte(body), label); got != bookmark(row.inUTF8)+bookmark(row.inLegacy) {
				t.Errorf("%s, declared %q: %q", row.name, label, got)
			}
		}
	}
}

func TestDeclarations(t *testing.T) {
	const russian = "Вчера вечером мы долго гуляли по набережной"
	for name, row := range map[string]struct{ contentType, body, want string }{
		"a stray within a line":         {"", "Café cr\xe8me", "Café crème"},
		"UTF-8 cut inside a letter":     {"", russian + "\xd0...", russian + "\uFFFD..."},
		"UTF-8 under another name":      {"charset=koi8-r", "Мир", "Мир"},
		"a mark, and a stray":           {"charset=koi8-r", "\xef\xbb\xbfGr\xfc\xdfe", "Grüße"},
		"UTF-16 with a mark":            {"charset=utf-8", "\xff\xfeh\x00\xe9\x00", "hé"},
		"UTF-16 without":                {"charset=utf-16le", "h\x00\x1c\x04", "hМ"},
		"seven-bit Japanese":            {"charset=iso-2022-jp", encode(t, "iso-2022-jp", "日本"), "日本"},
		"four bytes under an old label": {"charset=gb2312", encode(t, "gb18030", "中文😀"), "中文😀"},
		"Latin-1 by default":            {"charset=iso-8859-1", encode(t, "windows-1251", russian), russian},
		"Latin-1 against the page":      {"charset=iso-8859-1", "<meta charset=cp1251>\xcc\xe8\xf0", "<meta charset=cp1251>Мир"},
		"Latin-1 that may be right":     {"charset=iso-8859-1", "\xe8\xe0\xf1", "èàñ"},
	} {
		if got, _ := DecodePage([]byte(row.body), "text/html; "+row.contentType); got != row.want {
			t.Errorf("%s: got %q, want %q", name, got, row.want)
		}
	}
}

func TestUTF8StaysAsItIs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := "a" + strings.ReplaceAll(rapid.String().Draw(t, "text"), "\x00", "")
		label := rapid.SampledFrom([]string{"", "latin1", "gbk", "koi8-r", "nonsense"}).Draw(t, "label")
		if got, guessed := Decode([]byte(text), label); got != text || guessed != "" {
			t.Fatalf("got %q, guessed %q", got, guessed)
		}
	})
}

func FuzzDecodePage(f *testing.F) {
	for _, row := range texts {
		f.Add([]byte(bookmark(row.title)+encode(f, strings.Fields(row.charsets)[0], row.sentence)), "")
	}
	f.Add([]byte("<meta charset=sjis>\x93\xfa"), "text/html; charset=utf-16")
	f.Fuzz(func(t *testing.T, body []byte, contentType string) {
		text, guessed := DecodePage(body, contentType)
		if !utf8.ValidString(text) || strings.Contains(text, "\x00") || nameOf(guessed) == "" && guessed != "" {
			t.Fatalf("got %q, guessed %q", text, guessed)
		}
		if name, _ := Guess(body); nameOf(name) == "" {
			t.Fatalf("guessed %q", name)
		}
	})
}

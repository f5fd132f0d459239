package charsets

import (
	"math"
	"strings"
	"sync"
	"unicode"
)

// candidate is a charset that an undeclared text may be in.
type candidate struct {
	name string
	// rarity is what it costs to assume this charset before any text is seen.
	rarity    float64
	languages []language
}

// language knows how surprising each of its letters is. A cost is minus the logarithm of a probability.
type language struct {
	costs map[rune]float64
	// ideographs says that it is written with more characters than costs lists, and beside Latin words.
	ideographs bool
	// rarity is what it costs to assume this language rather than another of its charset.
	rarity float64
}

// candidates are built when the first guess needs them. The first is the default.
var candidates = sync.OnceValue(func() []candidate {
	western := []language{
		alphabet(accented, "é à è êç ôîâùû ëïœü"),                    // French
		alphabet(accented, "üä öß é"),                                // German
		alphabet(accented, "óíáñ é ú üºª"),                           // Spanish
		alphabet(accented, "ãçéá íóêõ úàº âôª"),                      // Portuguese
		alphabet(accented, "ëï é èöü óá"),                            // Dutch
		alphabet(accented, "èà ùòé ì"),                               // Italian
		alphabet(accented, "éàó èíç òú ïü").rarer(1),                 // Catalan
		alphabet(accented, "äå ö  é"),                                // Swedish, Finnish
		alphabet(accented, "åø æ  é"),                                // Danish, Norwegian
		alphabet(accented, "ð áíþ óæö úéý ø").rarer(3),               // Icelandic, Faroese
		alphabet(accented, "äõ ü ö šž").rarer(1.5),                   // Estonian
		alphabet(accented, "é üäöáèóí ñçàëßãåøú êïôâæîõòìùûœšž ÿºª"), // several in one file
	}
	central := []language{
		alphabet(accented, "íá ěéřžýč šů  úňť ďó"),  // Czech
		alphabet(accented, "á íčýžéšú ľť ňôóď äĺŕ"), // Slovak
		alphabet(accented, "łę ąóżś ćń  ź"),         // Polish
		alphabet(accented, "áé  öóő íü úű"),         // Hungarian
		alphabet(accented, "čš žć đ"),               // Croatian, Slovene
		alphabet(accented, "ă şţî â"),               // Romanian
	}
	baltic := []language{
		alphabet(accented, "ėš ųąž įūč ę"),     // Lithuanian
		alphabet(accented, "ā īē š ūņļ žķ ģč"), // Latvian
	}
	turkish := []language{alphabet(accented, "ı üş çğö    âîû")}
	russian := alphabet(ownScript, "оеаи нтсрвл кмдпуя ыьгзбчй хжшюц щэф ъё")
	ukrainian := alphabet(ownScript, "оан иівтерс клудмп язьбгч йхцжюшї єщф  ґ")
	cyrillic := []language{
		russian, ukrainian,
		alphabet(ownScript, "аоеит нрсвлк дпмзъя угбч цжйщхшф ю ь"),   // Bulgarian
		alphabet(ownScript, "аоеи нрстјвудк млп згб чшцћж њхљф ђџќѓ"), // Serbian, Macedonian
		alphabet(ownScript, "а ныірескл товдумяпзў цьбчгйшх эжю ёф"),  // Belarusian
	}
	greek := []language{alphabet(ownScript, "αοτ ιενρσκπ ημυλςίόάέ γδωήχ θύφώ βξζ ψ ϊΐϋ")}
	hebrew := []language{alphabet(ownScript, "יוהל מרתאבש נםעדחכק פןסגט צז ךף ץ")}
	arabic := []language{alphabet(ownScript, "ال يمونرت بةعدسفهك قأحج شطصىخإ ضزثذغئ ءظآؤپچگکژ \u064b\u064e\u064f\u0650\u0651\u0652ـ")}
	thai := []language{alphabet(ownScript, "านรอก เ่งม้ยัวีดลทิตสะ บปคหแพขจไใุู็ืช์ำโึ ผถซศณธษญภฟ ฐๆฉฝฮฤฎฏ๊ฒฯ ฑฆฬ๋ฌ")}
	japanese := []language{japaneseLanguage()}
	simplified, traditional := simplifiedChinese(), traditionalChinese()
	return []candidate{
		{"windows-1252", 0, western},
		{"windows-1250", 4, central},
		{"iso-8859-2", 4.5, central},
		{"windows-1254", 4, turkish},
		{"windows-1257", 5, baltic},
		{"windows-1251", 2, cyrillic},
		{"koi8-r", 4, []language{russian}},
		{"koi8-u", 6, []language{ukrainian}},
		{"ibm866", 6, []language{russian}},
		{"iso-8859-5", 7, cyrillic},
		{"windows-1253", 4.5, greek},
		{"iso-8859-7", 5, greek},
		{"windows-1255", 3.5, hebrew},
		{"windows-1256", 4.5, arabic},
		{"windows-874", 4.5, thai},
		{"gbk", 2, []language{simplified, traditional}},
		{"gb18030", 6, []language{simplified}},
		{"big5", 3, []language{traditional}},
		{"shift_jis", 2, japanese},
		{"euc-jp", 3.5, japanese},
		{"euc-kr", 3, []language{koreanLanguage()}},
	}
})

// The share of letters beyond ASCII in the words that have any.
const (
	accented  = 0.1
	ownScript = 0.85
)

// alphabet takes the letters beyond ASCII, the most frequent first. Every space halves the frequency.
func alphabet(share float64, letters string) language {
	weights, total := map[rune]float64{}, 0.0
	for halved, tier := range strings.Split(letters, " ") {
		for _, letter := range tier {
			weights[letter] = math.Ldexp(1, -halved)
			total += weights[letter]
		}
	}
	costs := map[rune]float64{}
	for letter, weight := range weights {
		capital := unicode.ToUpper(letter)
		if letter == 'ı' { // Its capital is ASCII, but that of i is not.
			capital = 'İ'
		}
		costs[letter] = -math.Log(share * weight / total)
		costs[capital] = costs[letter]
	}
	return language{costs: costs}
}

func (l language) rarer(rarity float64) language {
	l.rarity = rarity
	return l
}

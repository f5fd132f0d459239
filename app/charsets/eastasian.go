package charsets

import (
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// The most frequent characters of each language make up about half of a text.
const (
	frequentInChinese = "的一是不了在人有我他中大上到和你地出道也年得就那要下以生自之去家可她里后小心多天而能好都然日起成事只" +
		"作想看文手十用主行方又如前所本面公同三已老分外但身些高意把法此回二理美月明其全工己部正名定女力等很最" +
		"新什打位因重走四第次政海口使教西再平真世信北少并加化由代入先山五太水市体别才九活命原安期度网站子程序" +
		"系统"
	frequentSimplified = "这个们来为国说时会着过学对么没于还发当无开见经头从动两长知样现将与进实点种声话儿问机给几业间电门相东" +
		"听气关产万总数据报场务资术设计区华"
	frequentTraditional = "這個們來為國說時會著過學對麼沒於還發當無開見經頭從動兩長知樣現將與進實點種聲話兒問機給幾業間電門相東" +
		"聽氣關產萬總數據報場務資術設計區華裡後體別網統台灣"
	frequentKana  = "のにはをたがでてとしれさいるかなすまもっらりうくこんあきだーンスルトイラリクッ"
	frequentKanji = "日一国会人年大十二本中長出三同時政事自行社見月分議後前民生連五発間対上部東者党地合市業内相方四定今回" +
		"新場金員九入選立開手米力学問高代明実円関決子動京全目表戦経通外最言氏現理調体化田当八六約主題下首意法" +
		"不来作性的要用制治度務強気小七成期公持野協取都和統以機平総加山思家話世受区領多県続進正安設保改数記院" +
		"女初北午指権心界支第産結百派点教報済書府活原先共得解名交資予川向際査勝面委告軍文反元重近千考判認画海" +
		"参売利組知案道信策集在件団別物側任引使求所次水半品昨論計死官増係感特情投示変打男基私各始島直両朝革価" +
		"式確村提運終挙果西勢減台広容必応演電歳住争談能無再位置企真流格有疑口過局少放税検藤町常校料語"
	frequentHangul = "이다의는에을를하가고지한로기서은사리도자대스시인정어수일으있나해아적들부제구보전라상니만주그국과게장" +
		"원소것성여우비내화동문면신마요위공경개연계세조용모와방미치유생트선중습했없거실무학오관회드할저러야간" +
		"터물행되안음식분발합년진각결법작말업체명교영금산재파입크프"
)

const (
	frequentCost = 6.0
	everydayCost = 9.0
	rareCost     = 14.0
)

func simplifiedChinese() language {
	return ideographic(everyday(simplifiedchinese.GBK, 0xB0A1, 0xD7F9, 0xA1), frequentInChinese+frequentSimplified)
}

func traditionalChinese() language {
	return ideographic(everyday(traditionalchinese.Big5, 0xA440, 0xC67E, 0x40), frequentInChinese+frequentTraditional)
}

func japaneseLanguage() language {
	written := ideographic(everyday(japanese.EUCJP, 0xB0A1, 0xCFD3, 0xA1), "")
	written.price(frequentKanji, frequentCost+1.3)
	written.price(everyday(japanese.EUCJP, 0xA4A1, 0xA5F6, 0xA1)+"々", frequentCost)
	written.price(frequentKana, frequentCost-1.7)
	for halfWidth := 'ｦ'; halfWidth <= 'ﾟ'; halfWidth++ {
		written.costs[halfWidth] = everydayCost - 1
	}
	return written
}

func koreanLanguage() language {
	written := ideographic(everyday(korean.EUCKR, 0xB0A1, 0xC8FE, 0xA1), "")
	written.price(frequentHangul, frequentCost-0.8)
	return written
}

func ideographic(everyday, frequent string) language {
	written := language{costs: map[rune]float64{}, ideographs: true}
	written.price(everyday, everydayCost)
	written.price(frequent, frequentCost)
	written.price("，。、", frequentCost-2)
	written.price("：；！？（）「」『』《》【】・～｜\u3000", frequentCost+1)
	return written
}

func (l language) price(letters string, cost float64) {
	for _, letter := range letters {
		l.costs[letter] = cost
	}
}

// everyday lists the letters between two codes. Each national standard keeps those in daily use together.
func everyday(standard encoding.Encoding, first, last int, lowestSecondByte byte) string {
	var letters []rune
	decoder := standard.NewDecoder()
	for code := first; code <= last; code++ {
		if byte(code) < lowestSecondByte {
			continue
		}
		decoded, _ := decoder.Bytes([]byte{byte(code >> 8), byte(code)}) // A gap decodes as U+FFFD.
		if found := []rune(string(decoded)); len(found) == 1 && unicode.IsLetter(found[0]) {
			letters = append(letters, found[0])
		}
	}
	return string(letters)
}

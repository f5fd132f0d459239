package dates

import (
	"strings"
	"time"
)

// months has a line for each language. The spellings of one month are joined by slashes.
var months = monthNumbers(
	"january/jan february/feb/febr march/mar april/apr may june/jun july/jul august/aug september/sep/sept october/oct november/nov december/dec",
	// German, Dutch
	"januar/jänner/jän februar/feber märz/mär/maerz/mrz april mai juni juli august september oktober/okt november dezember/dez",
	"januari februari maart/mrt/maa april mei juni juli augustus september oktober november december",
	// French, Spanish, Catalan, Italian, Portuguese, Romanian
	"janvier/janv février/févr/fév mars avril/avr mai juin juillet/juil/juill août/aoû septembre octobre novembre décembre",
	"enero/ene febrero marzo abril/abr mayo junio julio agosto/ago septiembre/setiembre octubre noviembre diciembre/dic",
	"gener febrer març abril maig juny juliol agost/ag setembre octubre novembre desembre",
	"gennaio/gen febbraio marzo aprile maggio/mag giugno/giu luglio/lug agosto settembre/set ottobre/ott novembre dicembre",
	"janeiro fevereiro março abril maio junho julho agosto setembro outubro/out novembro dezembro",
	"ianuarie/ian februarie martie aprilie mai iunie/iun iulie/iul august septembrie octombrie noiembrie/noi decembrie",
	// Swedish, Danish and Norwegian; Icelandic; Finnish
	"januar februar marts april maj juni juli augusti september oktober november desember/des",
	"janúar febrúar mars apríl maí júní júlí ágúst/ágú september október nóvember desember",
	"tammikuuta/tammikuu/tammik/tammi helmikuuta/helmikuu/helmik/helmi maaliskuuta/maaliskuu/maalisk/maalis "+
		"huhtikuuta/huhtikuu/huhtik/huhti toukokuuta/toukokuu/toukok/touko kesäkuuta/kesäkuu/kesäk/kesä "+
		"heinäkuuta/heinäkuu/heinäk/heinä elokuuta/elokuu/elok/elo syyskuuta/syyskuu/syysk/syys "+
		"lokakuuta/lokakuu/lokak/loka marraskuuta/marraskuu/marrask/marras joulukuuta/joulukuu/jouluk/joulu",
	// Polish, Czech, Slovak
	"stycznia/styczeń/sty lutego/luty/lut marca/marzec kwietnia/kwiecień/kwi maja czerwca/czerwiec/cze lipca/lipiec/lip "+
		"sierpnia/sierpień/sie września/wrzesień/wrz października/październik/paź listopada/listopad/lis grudnia/grudzień/gru",
	"ledna/leden/led února/únor/úno března/březen/bře dubna/duben/dub května/květen/kvě června/červen/čvn "+
		"července/červenec/čvc srpna/srpen/srp září/zář října/říjen/říj listopadu prosince/prosinec/pro",
	"januára februára marec apríla mája júna júla augusta septembra októbra novembra decembra",
	// Russian, Ukrainian
	"января/январь/янв февраля/февраль/фев/февр марта/март/мар апреля/апрель/апр мая/май июня/июнь/июн июля/июль/июл "+
		"августа/август/авг сентября/сентябрь/сен/сент октября/октябрь/окт ноября/ноябрь/ноя/нояб декабря/декабрь/дек",
	"січня/січень/січ лютого/лютий/лют березня/березень/бер квітня/квітень/квіт/кві травня/травень/трав/тра "+
		"червня/червень/черв/чер липня/липень/лип серпня/серпень/серп/сер вересня/вересень/вер жовтня/жовтень/жовт/жов "+
		"листопада/листопад/лист/лис грудня/грудень/груд/гру",
	// Turkish, Hungarian, Greek, Indonesian, Chinese
	"ocak/oca şubat/şub mart nisan/nis mayıs haziran/haz temmuz/tem ağustos/ağu eylül/eyl ekim/eki kasım/kas aralık/ara",
	"január február március/márc április május június július augusztus szeptember/szept/sze október november december",
	"ιανουαρίου/ιαν φεβρουαρίου/φεβ μαρτίου/μαρ απριλίου/απρ μαΐου/μαΐ ιουνίου/ιουν ιουλίου/ιουλ αυγούστου/αυγ "+
		"σεπτεμβρίου/σεπ οκτωβρίου/οκτ νοεμβρίου/νοε δεκεμβρίου/δεκ",
	"januari februari maret april mei juni juli agustus/agt september oktober november desember",
	"一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月",
)

// croatianMonths count only in a Croatian document: in Polish and Czech, some are a month later.
var croatianMonths = monthNumbers("siječnja/siječanj/sij veljače/veljača/velj ožujka/ožujak/ožu travnja/travanj/tra " +
	"svibnja/svibanj/svi lipnja/lipanj/lip srpnja/srpanj/srp kolovoza/kolovoz/kol rujna/rujan/ruj " +
	"listopada/listopad/lis studenoga/studenog/studeni/stu prosinca/prosinac")

func monthNumbers(languages ...string) map[string]int {
	numbers := map[string]int{}
	for _, names := range languages {
		for at, spellings := range strings.Fields(fold(names)) {
			for name := range strings.SplitSeq(spellings, "/") {
				numbers[name] = at + 1
			}
		}
	}
	return numbers
}

// alsoWeekdays are the names of months that some language uses for a day of the week.
var alsoWeekdays = wordSet("mar paz maa sze сер сен")

var weekdays = func() map[string]time.Weekday {
	days := map[string]time.Weekday{"tues": time.Tuesday, "thur": time.Thursday, "thurs": time.Thursday}
	for day := range time.Weekday(7) {
		name := strings.ToLower(day.String())
		days[name], days[name[:3]] = day, day
	}
	return days
}()

// fillers are the words inside a date, or after its time, that add nothing to it.
var fillers = wordSet("t st nd rd th of at on er e o a de del d den le uhr uur h hs hr hrs horas 年 日 년 일")

package fetch

import (
	"regexp"
	"strings"
	"sync"
)

func anywhere(phrases ...string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)` + strings.Join(phrases, "|"))
}

func whole(phrases ...string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:` + strings.Join(phrases, "|") + `)$`)
}

// walls are compiled when the first redirect needs them.
var walls = sync.OnceValue(func() []wall { return []wall{regionWall(), browserWall(), consentWall(), signInWall()} })

var consentButton = sync.OnceValue(func() *regexp.Regexp {
	return whole(
		`(yes,? )?(i )?(accept|agree|consent|allow)( all)?( cookies)?( (and|&) \pL+)?|reject all|(yes,? )?i('m| am) (over |at least )?\d\d.*`,
		`(tout |j')?accepter?( (et|&) \pL+| tout)?|j'ai (plus de )?\d\d ans.*`,
		`(alle )?(cookies )?(akzeptieren|zustimmen|einverstanden|annehmen)( und \pL+)?|ich stimme zu|ich bin (über )?\d\d.*`,
		`(alles? )?(cookies )?accepteren|(ja, )?(ik ga )?akkoord|aceptar( todo| y \pL+)?|acepto|accett[ao]( tutto| e \pL+)?`,
		`aceitar( tudo)?|concordo|(za)?akceptuj\pL*( wszystko)?|zgadzam się|godkänn( alla)?|accepter alle|godta( alle)?`,
		`hyväksy( kaikki)?|souhlasím|(tümünü )?kabul et|принять( вс[её])?|(すべて)?同意(する)?|(全部)?接受|(모두 )?동의`,
	)
})

func givesConsent(label string) bool {
	const longestLabel = 60
	return len(label) <= longestLabel && consentButton().MatchString(label)
}

func consentWall() wall {
	return wall{
		failure: ErrConsentWall,
		place: whole(
			`(collect|cookies?|privacy|gdpr|user)?consent(s|wall|page|form|required)?|(cookies?|privacy)(wall|gate|notice|muur|melding)`,
			`gdpr|cmp|guce|myprivacy|zustimmung|einwilligung|consentement|consentimiento|consenso|toestemming`,
			`age(gate|check|verification|verify|confirm\pL*)|(verify|confirm)age|over18|altersprüfung|leeftijdscheck`,
		),
		demand: whole(
			`before you (continue|proceed|go on)( to .{1,30})?|we (value|respect|care about) your privacy|your privacy (choices|matters|settings)`,
			`(cookie|privacy) (consent|wall|gate|settings|preferences|choices)|consent required|(we use|this (web)?site uses|(please )?accept( our)?) cookies`,
			`avant de (continuer|poursuivre)|avant d'accéder à .{1,30}|(gestion|paramètres) des cookies|vos choix de confidentialité`,
			`bevor (sie|du) (zu .{1,30} )?(fortfahren|fortfährst|weitergeh(en|st))|(cookie|datenschutz)-?(einstellungen|zustimmung|einwilligung)`,
			`voordat (je|u) (verdergaat|verder gaat|doorgaat)( naar .{1,30})?|(cookie|privacy)-?(instellingen|muur|melding|toestemming)`,
			`antes de (continuar|(ir|aceder|acessar) .{1,30})|prima di (continuare|procedere)( su .{1,30})?|zanim przejdziesz .{1,30}`,
			`innan du fortsätter.{0,30}|(før|inden) du fortsæ?e?tter.{0,30}|ennen kuin jatkat.{0,30}|než budete pokračovat.{0,30}|.{0,30}devam etmeden önce`,
			`(прежде чем|перед тем как) (продолжить|перейти .{1,30})|.{0,30}(続行|に移動)する前に|(在继续|继续|繼續).{0,20}之前|계속하기 전에`,
			`age (verification|check|gate|confirmation)( required)?|(please )?(verify|confirm) your age|are you (over |at least )?\d\d.{0,25}`,
			`vérification de l'âge|avez-vous (plus de )?\d\d ans|alters(prüfung|verifikation|verifizierung|bestätigung)|(bist du|sind sie) (schon |über )?\d\d.{0,15}`,
			`leeftijds(controle|check|verificatie)|(ben je|bent u) \d\d.{0,20}|verificación de edad|verifica dell'età|verificação de idade`,
			`weryfikacja wieku|подтверждение возраста|вам (уже )?есть \d\d.{0,5}|年齢(確認|認証)|年龄验证|성인 ?인증`,
		),
		topic: whole(`cookies?|consent|privacy|datenschutz|zustimmung|einwilligung|consentement|toestemming|consentimiento|consenso|privacidade?`),
		notice: anywhere(
			`\buses? cookies|(utilis\pL+|usamos|utiliz+\pL+|gebruik\pL*|verwende\pL|nutz\pL+|använder|bruger|bruker) (des |i |van )?cookies?`,
			`plików cookie|файлы cookie|cookie ?を使用|使用 ?cookie|(must be|are you) (over |at least )?(18|21)|legal drinking age`,
		),
		hasControl: func(page *outline) bool { return page.hasButton },
	}
}

func signInWall() wall {
	return wall{
		failure: ErrSignInWall,
		place: whole(
			`(wp|service|user|account)?(log[io]n|sign[io]n)|sso|auth|authwall|authorize|authenticate|accounts|paywall|regwall`,
			`connexion|identification|anmeld(en|ung)|inloggen|aanmelden|iniciarsesion|acceso|accedi|entrar|logowanie`,
		),
		demand: whole(
			`(please )?(log|sign)[ -]?(in|on)( (to|with|or) .{1,30}| required| page)?|(member|user|subscriber|account) log ?in|authentication required|subscribe to (read|continue).{0,20}`,
			`connexion|se connecter( à .{1,30})?|(connectez|identifiez)-vous.{0,30}|s'identifier|anmeld(en|ung)( bei .{1,30})?|einloggen`,
			`inloggen( (bij|op) .{1,30})?|aanmelden( bij .{1,30})?|inicia(r| tu)? (de )?sesión.{0,30}|inicio de sesión|acceder|accedi( a .{1,30})?`,
			`entrar|iniciar sessão|fazer login|zaloguj( się)?|logowanie|logga in|logg inn|log ind|kirjaudu( sisään)?|přihlášení|giriş( yap)?|oturum aç`,
			`вход( в .{1,30})?|войти|авторизация|вхід|ログイン|サインイン|登录|登入|로그인|تسجيل الدخول`,
		),
		topic: whole(`(my )?account|subscribe|members only|mon compte|mein konto|mijn account`),
		notice: anywhere(
			`(log|sign)(ged|ed)? ?in to (continue|read|view|see)|(must|need to) (be )?(log|sign)(ged|ed)? ?in`,
			`connectez-vous pour|melden sie sich an|log in om|inicia sesión para|accedi per`,
		),
		hasControl: func(page *outline) bool { return page.hasPassword },
	}
}

func regionWall() wall {
	const notice = `(not |un|n't )(currently )?(available|accessible) (in|from|to) (your|this|most european|the eu)( \pL+)? ?(region|countr|location|area)|` +
		`(pas |in)disponible dans votre (pays|région)|in (ihrem|deinem|ihrer|deiner) (land|region) (leider )?nicht verfügbar|` +
		`niet beschikbaar in (jouw|je|uw) (land|regio)|no (está )?disponible en (tu|su) (país|región)|` +
		`non (è )?disponibile nel(la)? tu[oa] (paese|regione)|(não (está )?|in)disponível n[oa] s(eu|ua) (país|região)|` +
		`niedostępn\pL w twoim (kraju|regionie)|недоступ\pL+ в ваше[йм] (стране|регионе)|お住まいの(国|地域)では.{0,3}利用`
	return wall{
		failure: ErrRegionWall,
		place:   whole(`(geo|region|country|eu)(block(ed|ing)?|restrict(ed|ion)|unavailable)|(un|not)availableinyour\pL+|451`),
		demand:  whole(`.{0,30}(`+notice+`).{0,20}`, `unavailable for legal reasons`),
		topic:   whole(`(content |site )?(not |un)available|sorry`),
		notice:  anywhere(notice),
	}
}

func browserWall() wall {
	const (
		feature = `(javascript|js|cookies?)`
		demand  = `(enable|turn on|activate|activer|activez|aktivieren sie|aktiviere|schakel|activ[ae]r?|habilit[ae]r?|attiva(re)?|abilita(re)?|` +
			`ativ[ae]r?|włącz( obsługę)?|включите|请启用) ?(le |les |las |los |os |o |i |bitte )?` + feature + `|` +
			feature + ` (is |are |est |sont |ist |sind |zijn |wird |es |è )?(required|disabled|turned off|not (available|enabled|supported)|must be enabled|` +
			`requis|désactivés?|erforderlich|deaktiviert|benötigt|aktivieren|vereist|uitgeschakeld|inschakelen|necesario|desactivado|richiesto|disabilitato)|` +
			feature + ` ?(を有効に|が無効)`
	)
	return wall{
		failure: ErrBrowserWall,
		place: whole(
			`(no|enable|requires?)(js|javascript|script|cookies?)|(js|javascript|cookies?)(required|disabled|absent|error|check|notsupported)`,
			`unsupportedbrowser|browser(not|un)supported`,
		),
		demand: whole(`(please |veuillez |bitte |por favor,? )?(`+demand+`)( in| to continue.{0,20}| in your browser|してください|です)?`, `unsupported browser|browser not supported`),
		topic:  whole(feature, `error|sorry`),
		notice: anywhere(`(please|you (need to|must|have to)|veuillez|bitte|por favor,?) (`+demand+`)`,
			`^(`+demand+`)`, `(site|page|app) (requires|needs) `+feature, `browser (does not|doesn't) (support|accept) `+feature),
	}
}

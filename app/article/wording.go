package article

import (
	"regexp"
	"strings"
)

// What sites write around their articles, in the languages that are read most.
var (
	teaserLabel = anyOf(`^[^\pL\d]*(`, `)[^.]{0,40}(\.\.\.)?$`,
		`related[^\pL\d]*$`, `related (articles?|stories|posts?|content|links|news|coverage|videos?)`, `more[^\pL\d]*$`, `more (from|on this|stories|news|articles|like this|in)\b`,
		`read (more|also|next)`, `also (read|see|on)\b`, `see more`, `you (may|might|could|will) (also )?(like|enjoy|be interested)`, `don.t miss`,
		`recommended( for you| stories| articles)?[^\pL\d]*$`, `most (read|popular)`, `popular (posts|stories|articles)`, `trending\b`, `up next`, `explore further`, `similar (posts|articles|stories)`,
		`mehr (zum thema|zu diesem|themen|dazu|artikel|aus|lesen)`, `lesen sie (auch|mehr|dazu)`, `lies auch`, `auch (interessant|lesenswert)`, `(zum )?weiterlesen`,
		`(das|dies) könnte \S+ (auch|ebenfalls)`, `(entdecke )?weitere (artikel|beiträge|themen|meldungen|nachrichten|news)`, `(ähnliche|verwandte) (artikel|beiträge|themen)`, `meistgelesen`,
		`(à |a )?(lire|voir) (aussi|également)`, `sur le même (sujet|thème)`, `articles? (liés|similaires|connexes)`, `vous aimerez`,
		`lees (ook|meer)`, `meer (over dit|lezen|nieuws)`, `gerelateerde?`,
		`(lea|lee|vea|ver|mira) (también|más|además)`, `(le|te) (puede|podría) interesar`, `(noticias|artículos|notas) relacionad`,
		`(leia|veja) (também|mais)`, `leggi anche`, `(czytaj|zobacz) (też|także|również|więcej)`, `читайте также`, `lue (myös|lisää)`, `läs (också|mer)`)
	plea = anyOf(`(^|\PL)(`, `)`,
		`subscribe (to|now|for|here|today)`, `sign up (for|to|here|now)`, `(our|the|my) (\S+ )?newsletter`, `follow (us|me|(\S+ ){1,3}on (twitter|facebook|instagram))`,
		`like us on`, `click here`, `download (the|our) (\S+ )?app`, `share (this|on|via)`, `support (us|our)`, `join our`, `all rights reserved`, `^(copyright\W*\d{4}|©)`, `affiliate (links?|commission)`, `may earn`,
		`logged in to`, `leave a (comment|reply)`,
		`abonniere`, `jetzt (registrieren|anmelden|spenden)`, `folge?n? (sie )?uns`, `hier klicken`, `(artikel|beitrag) teilen`, `alle rechte vorbehalten`, `unsere[nm]? newsletter`,
		`abonnez-vous`, `inscrivez-vous`, `suivez-nous`, `cliquez ici`, `tous droits réservés`,
		`schrijf je in`, `volg ons`, `klik hier`, `suscríb[ea]`, `síguenos`, `únete`, `derechos reservados`)
	consent = anyOf(`(`, `)`,
		`(we|partners) (also )?use cookies`, `(this|our) (web)?site uses cookies`, `(accept|agree to) (all |our use of |the use of )?cookies`,
		`wir (verwenden|nutzen) cookies`, `(website|webseite|seite) (verwendet|nutzt|benutzt) cookies`, `(nous utilisons|site utilise) des cookies`,
		`(wij|we) gebruiken cookies`, `(maakt|maken) gebruik van cookies`, `(utilizamos|usamos|utiliza) cookies`, `utilizza (i )?cookie`)
	adLabel = anyOf(`^[^\pL\d]*(`, `)[^\pL\d]*$`,
		`ad|ads|advert|advertisement|advertising|sponsored|(story|article) continues below.{0,20}|continue reading below|anzeige|werbung|publicité|publicidade?|advertentie|reklama|реклама`)
	furniture = anyOf(`^[^\pL\d]*(`, `)[^\pL\d]*$`,
		`share|tweet|print|e-?mail|comments?|\d+ comments?|teilen|drucken|partager|imprimer|delen|compartir|tags|follow|subscribe|replay|was this (page |article )?helpful`,
		`close|caption|next|prev|previous|next prev|back|back to .{0,20}|top|zurück( zu.{0,20})?|nach oben|weiter|retour|loading|enlarge|(image |photo |bild )?\d+( - \d+)? (of|von) \d+`)
	// dateLine starts with a word that says when.
	dateLine = anyOf(`^[^\pL\d]*(`, `)`, `(first |last )?(published|posted|updated|modified)\b`, `(zuletzt )?(veröffentlich|aktualisiert|erstellt|stand:)`,
		`publié|mis à jour`, `gepubliceerd|bijgewerkt`, `publicad[oa]|actualizad[oa]`)
	rightsLine  = anyOf(`(`, `)`, `^copyright\W*\d{4}|^©|rights reserved|rechte vorbehalten|droits réservés|derechos reservados|may earn`)
	editedLine  = anyOf(`(`, `)`, `updated|modified|aktualisiert|stand:|mis à jour|bijgewerkt|actualizad`)
	readingTime = anyOf(`^[^\pL\d]*(`, `)`, `\d+ min(ute)?s?\.? (read|lesezeit|de lecture)`, `reading time|lesezeit|temps de lecture|leestijd|tie?mpo de le[ic]tura`)
)

func anyOf(before, after string, patterns ...string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)` + before + strings.Join(patterns, "|") + after)
}

const (
	labelLetters = 60
	pleaLetters  = 300
)

func isTeaserLabel(b *block) bool { return b.letters < labelLetters && teaserLabel.MatchString(b.text) }

// isPlea recognises a short paragraph that asks the reader to subscribe, follow, share or agree.
func isPlea(b *block) bool {
	return b.letters < pleaLetters && b.node.Data != "pre" && plea.MatchString(b.text)
}

// isConsent recognises a cookie notice by its first words.
func isConsent(b *block) bool {
	start := b.text[:min(len(b.text), pleaLetters)]
	return b.node.Data != "pre" && strings.Contains(start, "ookie") && consent.MatchString(start)
}

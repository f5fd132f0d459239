package main

import (
	"math/rand/v2"
	"strings"
)

const vocabularySize = 200_000

// vocabulary is in order of frequency. As in a language, the commonest words are the shortest, and
// some words are the start of others.
var vocabulary = func() []string {
	const consonants, vowels = "tnsrhldcmfpgwbvk", "eaoiu"
	const syllables = len(consonants) * len(vowels)
	words := make([]string, vocabularySize)
	for rank := range words {
		var word []byte
		for n := rank + 1; n > 0; n = (n - 1) / syllables {
			syllable := (n - 1) % syllables
			word = append(word, consonants[syllable%len(consonants)], vowels[syllable/len(consonants)])
		}
		words[rank] = string(append(word, consonants[rank*7%len(consonants)]))
	}
	return words
}()

// author writes text whose words follow Zipf's law. The same seed gives the same text.
type author struct {
	*rand.Rand
	words *rand.Zipf
}

func newAuthor(seed uint64) author {
	random := rand.New(rand.NewPCG(seed, 1))
	return author{random, rand.NewZipf(random, 1.07, 2, vocabularySize-1)}
}

func (a author) word() string { return vocabulary[a.words.Uint64()] }

// prose is at least size bytes long.
func (a author) prose(size int) string {
	var text strings.Builder
	text.WriteString(a.word())
	for text.Len() < size {
		text.WriteByte(' ')
		text.WriteString(a.word())
	}
	return text.String()
}

package i18n

import (
	"embed"
	"fmt"
	"io/fs"

	"github.com/BurntSushi/toml"
	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
)

// One folder per language; its files are read as one. Nested tables give dotted keys, and a table
// with an "other" entry is one message with plural forms.
//
//go:embed catalogues
var catalogues embed.FS

func readCatalogue(code string) (map[string]*goi18n.Message, error) {
	files, err := fs.Glob(catalogues, "catalogues/"+code+"/*.toml")
	if err != nil {
		return nil, err
	}
	messages := map[string]*goi18n.Message{}
	for _, file := range files {
		var table map[string]any
		if _, err := toml.DecodeFS(catalogues, file, &table); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		if err := flatten("", table, messages); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
	}
	return messages, nil
}

func flatten(prefix string, table map[string]any, into map[string]*goi18n.Message) error {
	for name, value := range table {
		key := prefix + name
		if nested, ok := value.(map[string]any); ok && nested["other"] == nil {
			if err := flatten(key+".", nested, into); err != nil {
				return err
			}
			continue
		}
		message, err := goi18n.NewMessage(value)
		if err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
		if into[key] != nil {
			return fmt.Errorf("%s is given twice", key)
		}
		message.ID, into[key] = key, message
	}
	return nil
}

// Mailbox is an SMTP server on loopback. It prints its address, and then each mail as a line of
// JSON. The browser tests use it.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"

	"dogear/app/mail/mailtest"
)

func main() {
	box, err := mailtest.Start(mailtest.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(box.Address)
	for mail := range box.Inbox {
		if err := json.NewEncoder(os.Stdout).Encode(map[string]string{"to": mail.To, "subject": mail.Subject, "body": mail.Body}); err != nil {
			log.Fatal(err)
		}
	}
}

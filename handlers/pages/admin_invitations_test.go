package pages_test

import (
	"fmt"
	"path"
	"testing"

	"dogear/app/accounts"
	"dogear/handlers/internal/webtest"
)

const invitePage, invitee = "/admin/invitations/new", "sam@example.com"

func invite(c *webtest.Client, name string) string {
	c.T.Helper()
	return shownLink(c, c.Submit(c.Get(invitePage).Form(invitePage).Set("name", name)))
}

func filledInvitation(c *webtest.Client, link, email string) *webtest.Form {
	c.T.Helper()
	return c.Get(link).ExpectHeader("Cache-Control", "no-store").Form(link).Set("email", email).Set("password", webtest.Password)
}

func TestAnInvitationAdmitsOnePersonToAClosedServer(t *testing.T) {
	t.Parallel()
	s, admin := webtest.AdaAtWork(t)
	link, guest := invite(admin, "<Sam>"), s.Visitor()
	list, secret := admin.Get(adminPage).ExpectText("section .row", "<Sam>"), path.Base(link)
	guest.Get("/registration").Expect(403, "REGISTRATION_CLOSED")

	admin.Get(link).ExpectText(".lead", "You are signed in as "+webtest.Ada)
	admin.Submit(filledInvitation(admin, link, invitee)).Expect(409, "ALREADY_SIGNED_IN")
	guest.Submit(filledInvitation(guest, link, invitee).Set("password", "short")).Expect(400, "VALIDATION_FAILED")
	guest.Submit(filledInvitation(guest, link, webtest.Bob)).Expect(400, "VALIDATION_FAILED")
	webtest.ExpectAbsent(t, list.Body+s.Logged.String()+s.Snapshot(), secret, fmt.Sprintf("%X", secret))

	guest.Arrive(guest.Submit(filledInvitation(guest, link, invitee))).ExpectText("#notices", "Your account is ready")
	guest.Get(adminPage).Expect(403, "FORBIDDEN")
	admin.Get(adminPage).ExpectText("#user-3", invitee).ExpectCount("section .row", 0)
	webtest.ExpectAbsent(t, s.Snapshot(), "<Sam>")
}

func TestInvitationFormsSentTwiceSucceedTwice(t *testing.T) {
	t.Parallel()
	s, admin := webtest.AdaAtWork(t)
	inviting := admin.Get(invitePage).Form(invitePage).Set("name", "Sam")
	link := shownLink(admin, admin.Submit(inviting))
	if again := shownLink(admin, admin.Submit(inviting)); again != link {
		t.Errorf("the repeat shows %s, want %s", again, link)
	}
	guest := s.Visitor()
	accepting := filledInvitation(guest, link, invitee)
	guest.Submit(accepting).ExpectRedirect("/links", "")
	guest.Submit(accepting).ExpectRedirect("/links", "")
	s.ExpectRows("SELECT state FROM invitations", "used")
}

func TestAnInvitationThatNoLongerWorksSaysWhy(t *testing.T) {
	for name, c := range map[string]struct {
		code string
		end  func(s *webtest.Server, admin *webtest.Client, link string)
	}{
		"expired": {"INVITATION_EXPIRED", func(s *webtest.Server, _ *webtest.Client, _ string) {
			s.Advance(accounts.InvitationLifetime)
			webtest.Check(s.T, s.Purge(s.T.Context()))
		}},
		"used": {"INVITATION_USED", func(s *webtest.Server, _ *webtest.Client, link string) {
			other := s.Visitor()
			other.Submit(filledInvitation(other, link, "quick@example.com")).Expect(303, "")
		}},
		"revoked": {"INVITATION_REVOKED", func(_ *webtest.Server, admin *webtest.Client, _ string) {
			confirm(admin, "/admin/invitations/1/revoke").ExpectRedirect(adminPage, "")
		}},
		"its maker was disabled": {"INVITATION_REVOKED", func(s *webtest.Server, _ *webtest.Client, _ string) {
			bobAsAdmin(s).PressAt(adasAdminPath+"/disable", adminPage).ExpectRedirect(adminPage, "")
		}},
		"its maker was demoted": {"INVITATION_REVOKED", func(s *webtest.Server, _ *webtest.Client, _ string) {
			confirm(bobAsAdmin(s), adasAdminPath+"/demote").ExpectRedirect(adminPage, "")
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, admin := webtest.AdaAtWork(t)
			link, guest := invite(admin, "Sam"), s.Visitor()
			form := filledInvitation(guest, link, invitee)
			c.end(s, admin, link)
			guest.Get(link).Expect(404, c.code).ExpectText("[data-code]", "the admin for a new one")
			guest.Submit(form).Expect(404, c.code).ExpectField(link, "email", invitee)
			bobAsAdmin(s).Get(adminPage).ExpectCount("section .row", 0)
		})
	}
}

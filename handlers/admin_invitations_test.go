package handlers

import (
	"fmt"
	"path"
	"testing"

	"dogear/app/accounts"
)

const invitePage, invitee = "/admin/invitations/new", "sam@example.com"

func (c *testClient) invite(name string) string {
	c.t.Helper()
	return c.shownLink(c.submit(c.get(invitePage).form(invitePage).set("name", name)))
}

func (c *testClient) filledInvitation(link, email string) *pageForm {
	c.t.Helper()
	return c.get(link).expectHeader("Cache-Control", "no-store").form(link).set("email", email).set("password", testPassword)
}

func TestAnInvitationAdmitsOnePersonToAClosedServer(t *testing.T) {
	t.Parallel()
	s, admin := adaAtWork(t)
	link, guest := admin.invite("<Sam>"), s.visitor()
	list, secret := admin.get(adminPage).expectText("section .row", "<Sam>"), path.Base(link)
	guest.get("/registration").expect(403, "REGISTRATION_CLOSED")

	admin.get(link).expectText(".lead", "You are signed in as "+ada)
	admin.submit(admin.filledInvitation(link, invitee)).expect(409, "ALREADY_SIGNED_IN")
	guest.submit(guest.filledInvitation(link, invitee).set("password", "short")).expect(400, "VALIDATION_FAILED")
	guest.submit(guest.filledInvitation(link, bob)).expect(400, "VALIDATION_FAILED")
	// A snapshot prints a blob as numbers.
	expectAbsent(t, list.body+s.log.String()+s.snapshot(), secret, fmt.Sprintf("%d", []byte(secret)))

	guest.arrive(guest.submit(guest.filledInvitation(link, invitee))).expectText("#notices", "Your account is ready")
	guest.get(adminPage).expect(403, "FORBIDDEN")
	admin.get(adminPage).expectText("#user-3", invitee).expectCount("section .row", 0)
	expectAbsent(t, s.snapshot(), "<Sam>")
}

func TestInvitationFormsSentTwiceSucceedTwice(t *testing.T) {
	t.Parallel()
	s, admin := adaAtWork(t)
	inviting := admin.get(invitePage).form(invitePage).set("name", "Sam")
	link := admin.shownLink(admin.submit(inviting))
	if again := admin.shownLink(admin.submit(inviting)); again != link {
		t.Errorf("the repeat shows %s, want %s", again, link)
	}
	guest := s.visitor()
	accepting := guest.filledInvitation(link, invitee)
	guest.submit(accepting).expectRedirect("/links", "")
	guest.submit(accepting).expectRedirect("/links", "")
	s.expectRows("SELECT state FROM invitations", "used")
}

func TestAnInvitationThatNoLongerWorksSaysWhy(t *testing.T) {
	for name, c := range map[string]struct {
		code string
		end  func(s *testServer, admin *testClient, link string)
	}{
		"expired": {"INVITATION_EXPIRED", func(s *testServer, _ *testClient, _ string) {
			s.advance(accounts.InvitationLifetime)
			check(s.t, s.Purge(s.t.Context()))
		}},
		"used": {"INVITATION_USED", func(s *testServer, _ *testClient, link string) {
			other := s.visitor()
			other.submit(other.filledInvitation(link, "quick@example.com")).expect(303, "")
		}},
		"revoked": {"INVITATION_REVOKED", func(_ *testServer, admin *testClient, _ string) {
			admin.confirm("/admin/invitations/1/revoke").expectRedirect(adminPage, "")
		}},
		"its maker was disabled": {"INVITATION_REVOKED", func(s *testServer, _ *testClient, _ string) {
			s.bobAsAdmin().pressAt(adasAdminPath+"/disable", adminPage).expectRedirect(adminPage, "")
		}},
		"its maker was demoted": {"INVITATION_REVOKED", func(s *testServer, _ *testClient, _ string) {
			s.bobAsAdmin().confirm(adasAdminPath+"/demote").expectRedirect(adminPage, "")
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, admin := adaAtWork(t)
			link, guest := admin.invite("Sam"), s.visitor()
			form := guest.filledInvitation(link, invitee)
			c.end(s, admin, link)
			guest.get(link).expect(404, c.code).expectText("[data-code]", "the admin for a new one")
			guest.submit(form).expect(404, c.code).expectField(link, "email", invitee)
			s.bobAsAdmin().get(adminPage).expectCount("section .row", 0)
		})
	}
}

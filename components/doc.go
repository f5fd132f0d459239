// Package components draws Dogear's pages, a file per subject, from the pieces in package ui.
package components

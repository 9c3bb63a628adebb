package uses

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/input/app/listing"
)

// inOrder sorts uses by where they are written, and makes one of those that several calls lead to with the same facts.
func inOrder(all []*Use) (distinct []*Use) {
	slices.SortStableFunc(all, func(a, b *Use) int {
		if a.At.File != b.At.File {
			return listing.Compare(a.At.File.Path, b.At.File.Path)
		}
		return cmp.Compare(a.At.Start, b.At.Start)
	})
	type same struct {
		at    *syntax.Node
		facts string
	}
	seen := map[same]*Use{}
	for _, u := range all {
		key := same{u.At, u.Name + u.describe(true)}
		if first := seen[key]; first != nil {
			first.Contexts, first.IsSpeculative = append(first.Contexts, u.Contexts...), first.IsSpeculative && u.IsSpeculative
		} else {
			seen[key], distinct = u, append(distinct, u)
		}
	}
	return distinct
}

// describe is equal for uses with the same facts. With the places, those are written in the same spots too.
func (u *Use) describe(withPlaces bool) string {
	var text strings.Builder
	for _, v := range u.Variants {
		text.WriteString(v.Facts.describe(withPlaces))
		for _, guard := range v.Guards {
			if withPlaces {
				fmt.Fprint(&text, guard.Variable, guard.Text, guard.Holds)
			}
		}
	}
	return text.String()
}

func (f Facts) describe(withPlaces bool) string {
	var text strings.Builder
	for _, attribute := range kinds.Use.Attributes() {
		if text.WriteByte(';'); f[attribute].IsNull() {
			continue
		}
		f[attribute].Walk(func(v *value.Value) { text.WriteString(v.Shape().String() + strings.Join(v.Keys(), " ") + "\n") })
		if routes := f[attribute].Trail().Routes(); withPlaces && len(routes) > 0 && routes[0][0].At != nil {
			text.WriteString(routes[0][0].At.String())
		}
	}
	return text.String()
}

// withAlternativesJoined makes one use of those that do the same on the two sides of a test of a setting.
func withAlternativesJoined(all []*Use) (joined []*Use) {
	const mostJoined = 4 * mostVariants
	type side struct {
		test  *syntax.Node
		holds bool
		job   string
	}
	onSide := map[side]*Use{}
	for _, u := range all {
		var other *Use
		for _, guard := range u.guards {
			other = cmp.Or(other, onSide[side{guard.Test, !guard.Holds, u.job()}])
		}
		if other != nil && len(other.Variants) < mostJoined {
			other.Variants, other.Contexts = append(other.Variants, u.Variants...), append(other.Contexts, u.Contexts...)
		} else {
			other, joined = u, append(joined, u)
		}
		for _, guard := range u.guards {
			onSide[side{guard.Test, guard.Holds, u.job()}] = other
		}
	}
	return joined
}

// job is equal for two uses of which one may stand in for the other.
func (u *Use) job() string {
	facts := u.Variants[0].Facts
	return fmt.Sprint(u.Name, facts[kinds.UseResponseType].IsNull(), facts[kinds.UseFlow].Is(kinds.RefreshFlow),
		facts[kinds.UseChallenge].Text(), facts[kinds.UseReads].Text(), u.NeedsProof, facts[kinds.UseClaim].Text(),
		facts[kinds.UseClaimFor].Text())
}

func markCopies(all []*Use) {
	isSeen := map[string]bool{}
	for _, u := range all {
		if u.Name == urlName {
			key := u.describe(false)
			u.IsCopy, isSeen[key] = isSeen[key], true
		}
	}
}

// forEachClient makes several of a use that takes a list of client IDs, as a verifier may.
func forEachClient(all []*Use) (split []*Use) {
	for _, u := range all {
		ids := u.Variants[0].Facts[kinds.UseClient].Elements()
		if len(ids) == 0 || len(u.Variants) > 1 {
			split = append(split, u)
			continue
		}
		for _, id := range ids {
			one, facts := new(*u), maps.Clone(u.Variants[0].Facts)
			facts[kinds.UseClient] = id
			one.Variants, split = []Variant{{facts, u.Variants[0].Guards}}, append(split, one)
		}
	}
	return split
}

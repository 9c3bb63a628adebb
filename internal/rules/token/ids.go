package token

import (
	"regexp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// These stand in for the unknown ID of a pool or a client that is not the token's.
const (
	otherPoolID   = "zz-none-0_other"
	otherClientID = "0other"
)

// filled puts the token's IDs in place of the references to its pool and its client, which source cannot know.
// It also tells whether there was any reference to a pool or a client.
func (p *pass) filled(field graph.Field) (filled *value.Value, hasReference bool) {
	var parts []*value.Value
	for _, piece := range field.Value.Shape() {
		part := value.Shape{piece}.Value()
		if from := p.Graph.Filling(piece); from != nil && !piece.Guessed {
			if text := p.attributesOf(from)[piece.Attribute]; text != "" {
				part, hasReference = value.NewString(text), true
			}
		}
		parts = append(parts, part)
	}
	return value.Concatenate(parts...), hasReference
}

func (p *pass) attributesOf(r *graph.Resource) map[string]string {
	switch {
	case r == p.Client:
		return map[string]string{r.Spell(graph.AttrID): p.ClientID}
	case r.Kind == kinds.Client:
		return map[string]string{r.Spell(graph.AttrID): otherClientID}
	case r.Kind != kinds.Pool:
		return nil
	}
	// A pool's endpoint stays the same when it gets the newer form of issuer.
	id, endpoint := p.PoolID, strings.TrimPrefix(p.Endpoint(), "issuer-")
	if !p.mayComeFrom(r) {
		id, endpoint = otherPoolID, otherPoolID
	}
	return map[string]string{
		r.Spell(graph.AttrID): id, "user_pool_id": id, graph.AttrARN: arnStart + id,
		r.Spell(kinds.PoolEndpoint.Path): endpoint, "provider_url": "https://" + endpoint,
	}
}

const arnStart = "arn:aws:cognito-idp:::userpool/"

func (p *pass) mayComeFrom(pool *graph.Resource) bool {
	if own := view.CertainPoolOf(p.Client).To; own != nil {
		return own == pool
	}
	return p.PoolID != "" && view.HasID(pool, p.PoolID) != view.No
}

// equals takes a value for the text if no more is unknown of it than its region, or the like.
func (p *pass) equals(field graph.Field, text string) view.Answer {
	filled, hasReference := p.filled(field)
	hasPoolID := p.PoolID != "" && strings.Contains(filled.Shape().Known(), p.PoolID)
	switch {
	case field.Value.IsNull() || !filled.Shape().MayBe(text):
		return view.No
	case filled.IsScalar() || hasReference || hasPoolID:
		return view.Yes
	}
	return view.Maybe
}

// isPoolARN tells whether a field has the ARN of the token's pool. A token does not name its account.
func (p *pass) isPoolARN(field graph.Field) view.Answer {
	filled, _ := p.filled(field)
	_, id, isARN := filled.Shape().Cut(":userpool/")
	region := graph.RegionIn(filled)
	isReplicas := strings.Contains(p.Issuer, "."+region+".")
	switch {
	case p.PoolID == "", region != "" && region != appclient.RegionOf(p.PoolID) && !isReplicas:
		return view.No
	case isARN:
		return p.equals(field.Instead(id.Value()), p.PoolID)
	case filled.IsUnknown():
		return view.Maybe
	}
	return view.No
}

// matchesAny holds texts against a regular expression. Whether AWS anchors it is not documented, so any match counts.
func (p *pass) matchesAny(field graph.Field, texts ...string) view.Answer {
	filled, _ := p.filled(field)
	expression, err := regexp.Compile(filled.Text())
	if err != nil || filled.IsUnknown() {
		return view.Maybe
	}
	return answerOf(slices.ContainsFunc(texts, expression.MatchString))
}

package appcode

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

// ClaimWritable is one mistake in all the applications that it shows in. Its Element is the attribute.
var ClaimWritable = &analysis.Rule{
	ID:       "app-claim-writable",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppTokens,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.ClientGuide, attributesGuide),
	Title:    "Users can choose a claim that decides what they may do",
	Why: "A client with no `write_attributes` lets users write every attribute: the mutable ones at any time, and all of them at " +
		"sign-up. One public client is enough. The rule follows a claim to a comparison that guards access, to the key of a " +
		"look-up, or through a trigger into another claim. A changed email counts too, unless the code reads email_verified.",
	Fix: "Give each client a `write_attributes` list without the attribute, and set it with an administrator's call. Or decide " +
		"by groups or by sub, which users cannot set.",
	Check: onClaim(func(p *pass, claim string) {
		pool := view.PoolOf(p.Pool)
		attribute, isCopy := p.attributeBehind(claim)
		if !p.decides(attribute) {
			return
		}
		choices := slices.DeleteFunc(pool.Choices(attribute), func(c view.Choice) bool { return c.NeedsSecret })
		if len(choices) == 0 {
			return
		}
		first := choices[0]
		how, advice := "change it at any time", p.adviceOnWrites(attribute, first.Client)
		if first.IsAtSignUp || p.Trigger.Attribute == kinds.PostConfirmation {
			how = "set it as they sign up"
		}
		if view.IsAddress(attribute) {
			how = "change it with no proof, and the code never reads " + attribute + "_verified"
		}
		what := phrase.Quote(claim)
		if isCopy && claim != attribute {
			what += ", which the trigger copies from " + phrase.Quote(attribute)
		}
		f := p.reportf(p.Resource.Whole(), writesOf(first.Client), attribute, deeds[p.get(kinds.UseClaimFor).Value.Text()]+
			". But %s lets users %s. %s", what, first.Client.Address, how, advice)
		// All that share the client's source have the same hole.
		if f.Element, f.MessageIfShared = attribute, f.Message; isCopy {
			f.Relate(cmp.Or(p.copyOf(attribute), view.CodeOf(p.Pool).Triggers[pool.TokenTrigger().Attribute]).Whole(), "the trigger")
		}
		for _, choice := range choices {
			if list, isKnown := p.writesWithout(choice.Client, attribute); isKnown {
				f.Offer(phrase.Format("Let %s write only %s.", choice.Client.Address, phrase.List(list, "and")),
					analysis.SetTo(writesOf(choice.Client), asList(list)))
			}
		}
	}, kinds.ForAccess, kinds.ForRecords, kinds.ForToken, kinds.ForContext, kinds.ForMembership),
}

// deeds words each purpose.
var deeds = map[string]string{
	kinds.ForAccess: "The code decides on access by %s", kinds.ForRecords: "The code picks records by %s",
	kinds.ForToken:      "The trigger puts %s into tokens, where it is trusted",
	kinds.ForContext:    "The authorizer hands %s to the API, where it is trusted",
	kinds.ForMembership: "The code adds users to the group that %s names",
}

func writesOf(client *graph.Resource) graph.Field {
	return client.Get(kinds.ClientArgument(appclient.ArgWriteAttributes))
}

func asList(texts []string) string { return `["` + strings.Join(texts, `", "`) + `"]` }

// attributeBehind is "" if the claim is no attribute in any token that the use gets.
func (p *pass) attributeBehind(claim string) (attribute string, isCopy bool) {
	if p.readsFrom(kinds.FromEvent) {
		return claim, false
	}
	for _, token := range p.received() {
		if attribute, isCopy = token.AttributeBehind(claim); attribute != "" {
			break
		}
	}
	return attribute, isCopy
}

// preferences finds the attributes that only say what a user likes.
var preferences = pattern.Lazy(`(?i)locale|lang|theme|zone|currency|avatar|picture|display|prefer(ence|s)|onboard|terms|consent|` +
	`newsletter|marketing|complete|unit`)

// decides rules out a browser's own checks, a user's own settings, and an address that the code knows may be unproven.
func (p *pass) decides(attribute string) bool {
	switch code := view.CodeOf(p.Pool); {
	case p.readsFrom(kinds.FromIDToken, kinds.FromAccessToken), p.readsFrom(kinds.FromAnywhere, kinds.FromDecoded) && !p.IsOnServer:
		return false
	case p.readsFrom(kinds.FromEvent):
		return p.triggerDecides(attribute)
	case view.IsAddress(attribute):
		return code.Claims[attribute+"_verified"] == nil
	}
	return appclient.IsCustom(attribute) && !preferences().MatchString(attribute)
}

// triggerDecides leaves a copy to the code that decides on it, if that is in view.
func (p *pass) triggerDecides(attribute string) bool {
	switch pool := view.PoolOf(p.Pool); {
	case !appclient.IsCustom(attribute):
		return false
	case p.isFor(kinds.ForMembership):
		return p.Trigger.Attribute != kinds.PostConfirmation || pool.LetsAnyoneIn()
	case !p.isFor(kinds.ForToken) || p.Trigger.Attribute != pool.TokenTrigger().Attribute:
		return false
	}
	for _, readers := range view.CodeOf(p.Pool).Claims {
		for _, reader := range readers {
			other := &pass{Pass: p.For(reader), Use: view.UseOf(reader)}
			if other.readsFrom(kinds.FromEvent) || (!other.isFor(kinds.ForAccess) && !other.isFor(kinds.ForRecords)) {
				continue
			}
			other.Graph = reader.Graph()
			if behind, _ := other.attributeBehind(other.get(kinds.UseClaim).Value.Text()); behind == attribute && other.decides(behind) {
				return false
			}
		}
	}
	return true
}

// copyOf is the trigger's line that copies an attribute, or nil.
func (p *pass) copyOf(attribute string) *graph.Resource {
	for _, reader := range view.CodeOf(p.Pool).Claims[attribute] {
		if view.UseOf(reader).Trigger.Attribute == view.PoolOf(p.Pool).TokenTrigger().Attribute {
			return reader
		}
	}
	return nil
}

func (p *pass) adviceOnWrites(attribute string, client *graph.Resource) phrase.Text {
	pool := view.PoolOf(p.Pool)
	needed, _ := pool.NeededWrites(client)
	switch list, isKnown := p.writesWithout(client, attribute); {
	case view.IsAddress(attribute):
		return phrase.Format("Go by sub, or put %q into the pool's `attributes_require_verification_before_update`.", attribute)
	case slices.Contains(needed, attribute):
		return phrase.Prose("The application or a provider writes it too. So keep what users may do in a group, or in an attribute " +
			"that `write_attributes` leaves out.")
	case isKnown:
		return phrase.Format("Set `write_attributes` to %s, and any others that users must write. Leave %s to an administrator's call.",
			asList(list), phrase.Quote(attribute))
	}
	return p.Advice()
}

// writesWithout is the list that ends the mistake and breaks nothing. An empty one would allow all attributes.
func (p *pass) writesWithout(client *graph.Resource, attribute string) (list []string, isKnown bool) {
	needed, areAll := view.PoolOf(p.Pool).NeededWrites(client)
	list = needed
	if listed := writesOf(client); listed.IsSet() {
		// The advice must not keep another attribute that decides.
		isUnsafe := func(name string) bool {
			decides := func(reader *graph.Resource) bool {
				claimFor := reader.Get(kinds.UseClaimFor).Value
				return claimFor.Is(kinds.ForAccess) || claimFor.Is(kinds.ForRecords)
			}
			return name == attribute || (appclient.IsCustom(name) && !preferences().MatchString(name) &&
				!slices.Contains(needed, name) && slices.ContainsFunc(view.CodeOf(p.Pool).Claims[name], decides))
		}
		list, areAll = slices.DeleteFunc(listed.Texts(), isUnsafe), listed.Value.IsWhollyKnown()
	}
	return list, areAll && len(list) > 0 && appclient.IsCustom(attribute) && !slices.Contains(needed, attribute)
}

var verifyGuide = cite.Guide("verifying tokens", "amazon-cognito-user-pools-using-tokens-verifying-a-jwt")

var tokenUnverified = &analysis.Rule{
	ID:       "app-token-unverified",
	Severity: analysis.Warning,
	Scope:    scope,
	Topic:    topic.AppTokens,
	Evidence: analysis.Documented,
	Sources:  cite.All(verifyGuide),
	Title:    "A server trusts a token that nobody verifies",
	Why: "Anyone can write a token with any claims. The rule needs a server that takes the token from a request, only decodes it, " +
		"and decides on a claim, with no authorizer before it and no verifier beside it. A verifier that checks neither the client " +
		"nor the kind of token gets a note.",
	Fix: "Verify the token against the pool's keys, as aws-jwt-verify does, or put an authorizer before the code.",
	Check: onPool(func(p *pass) {
		if p.get(kinds.UseIsVerifier).Value.IsTrue() && p.get(kinds.UseChecksClient).Value.IsFalse() &&
			p.get(kinds.UseToken).Value.IsNull() {
			p.reportf(p.Resource.Whole(), graph.Field{}, "verifier", "%s checks neither the client nor the kind of token, so it takes "+
				"any token of any client of the pool. Check token_use, and client_id or aud.", p.Name).Severity = analysis.Note
		}
		deed := deeds[p.get(kinds.UseClaimFor).Value.Text()]
		isAboutUser := !slices.Contains([]string{"exp", "iat", "iss"}, p.get(kinds.UseClaim).Value.Text())
		if deed == "" && isAboutUser && p.get(kinds.UseTokenFrom).Value.Is(kinds.InAuthorizerEvent) {
			deed = "The authorizer goes by %s"
		}
		if p.readsFrom(kinds.FromDecoded) && deed != "" && p.isExposed() {
			p.reportf(p.Resource.Whole(), graph.Field{}, "decoded", deed+
				", from a token that it only decodes. Nothing checks the signature, so a caller can claim to be anyone. %s",
				phrase.Quote(p.get(kinds.UseClaim).Value.Text()), p.Advice())
		}
	}),
}

// isExposed reports code that gets a request's token with nothing before it that may have checked that.
func (p *pass) isExposed() bool {
	switch p.get(kinds.UseTokenFrom).Value.Text() {
	case kinds.InAuthorizerEvent:
		return true
	case kinds.InRequest:
	default:
		return false
	}
	mayCheck := func(endpoint *graph.Resource) bool {
		kind := endpoint.Get(kinds.Endpoints[endpoint.Kind].Authorization).Value
		return !kind.IsNull() && !kind.Is("NONE")
	}
	if endpoints := view.EndpointsOf(p.Function); endpoints != nil {
		return !slices.ContainsFunc(endpoints, mayCheck)
	}
	return !slices.ContainsFunc(p.Graph.Neighbours(), func(g *graph.Graph) bool {
		isChecker := func(r *graph.Resource) bool { return r.Kind != kinds.IdentityPool }
		signsIn := func(listener *graph.Resource) bool { return len(view.SignInActions(listener)) > 0 }
		return slices.ContainsFunc(view.Consumers(g), isChecker) || (g.UnreadModule != nil && g.UnreadModule() != "") ||
			slices.ContainsFunc(slices.Concat(g.All(kinds.Route), g.All(kinds.Method)), mayCheck) ||
			slices.ContainsFunc(slices.Concat(g.All(kinds.Listener), g.All(kinds.ListenerRule)), signsIn)
	})
}

package pool

import (
	"slices"
	"strconv"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/appclient"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/address"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/costs"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var (
	onDomains     = []*graph.Kind{kinds.Domain}
	reservedWords = []string{"aws", "amazon", "cognito"}
)

const longestPrefix = 63

var domainPrefix = &analysis.Rule{
	ID:       "domain-prefix",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Parts,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.CognitoPreflight("domain-prefix-format"), cite.CognitoPreflight("domain-prefix-length"),
		cite.CognitoPreflight("domain-reserved-word")),
	Title: "A prefix domain has a form or a word that Cognito refuses",
	Why: "A domain with no certificate is a prefix of up to 63 lower-case letters, digits and hyphens, " +
		"with no hyphen at either end. No part between hyphens may be `aws`, `amazon` or `cognito`.",
	Fix: "Choose another prefix. For a domain name of your own, add `certificate_arn`.",
	On:  onDomains,
	Check: func(p *analysis.Pass) {
		domain := p.Resource.Get(kinds.DomainName)
		if domain.Value.IsNull() || !p.Resource.Get(kinds.DomainCertificate).Value.IsEmpty() {
			return
		}
		if fault := prefixFault(domain); fault != "" {
			at := analysis.Quoting(domain)
			p.Reportf(at, "%s, which Cognito refuses as a prefix: %s. %s", phrase.Holds(at.Field), fault, p.Advice())
		} else if isChosenByPeople(domain.Value.Shape()) {
			p.Need(domain)
		}
	},
}

// isChosenByPeople rules out a name whose holes only make it unique, as an account's ID or a random suffix does.
func isChosenByPeople(name value.Shape) bool {
	isVariable := func(piece value.Piece) bool { return address.Type(piece.Address) == "var" }
	return len(name) == 1 || slices.ContainsFunc(name, isVariable)
}

// prefixFault is "" unless the fault holds however the holes are filled.
func prefixFault(domain graph.Field) string {
	// A letter in place of each hole makes no word reserved, and breaks no rule.
	var filled strings.Builder
	holes := 0
	for _, piece := range domain.Value.Shape() {
		filled.WriteString(piece.Text)
		if piece.IsHole() {
			filled.WriteString("x")
			holes++
		}
	}
	text := filled.String()
	isForbidden := func(r rune) bool { return r != '-' && (r < 'a' || r > 'z') && (r < '0' || r > '9') }
	switch {
	case strings.ContainsFunc(text, isForbidden):
		return "it may have only lower-case letters, digits and hyphens"
	case strings.HasPrefix(text, "-"), strings.HasSuffix(text, "-"):
		return "it may not begin or end with a hyphen"
	case text == "" || len(text)-holes > longestPrefix:
		return "it must have 1 to " + strconv.Itoa(longestPrefix) + " characters"
	}
	for word := range strings.SplitSeq(text, "-") {
		if slices.Contains(reservedWords, word) {
			return phrase.Quote(word) + " is a reserved word"
		}
	}
	return ""
}

var customDomain = &analysis.Rule{
	ID:       "custom-domain",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Parts,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("custom-domain-fqdn"), cite.CognitoPreflight("custom-domain-cert-region")),
	Title:    "A custom domain is no full name, or its certificate is not in us-east-1",
	Why:      "CloudFront serves a custom domain, so the certificate must be in us-east-1 whatever the pool's region.",
	Fix:      "Write the full name, such as `auth.example.com`, and request its certificate in us-east-1.",
	On:       onDomains,
	Check: func(p *analysis.Pass) {
		domain, certificate := p.Resource.Get(kinds.DomainName), p.Resource.Get(kinds.DomainCertificate)
		if !certificate.IsSet() {
			return
		}
		if domain.Value.IsScalar() && !strings.Contains(domain.Value.Text(), ".") {
			at := analysis.Quoting(domain)
			p.Reportf(at, "%s is no full domain name, so Cognito refuses it beside a certificate. "+
				"Write the full name, or remove `certificate_arn` to use it as a prefix.", phrase.Holds(at.Field))
		}
		link := certificate.Follow()
		if region := certificate.Region(); region != kinds.GlobalRegion && isCommercial(region) {
			p.Reportf(analysis.Naming(certificate).UncertainIf(link.IsGuessed),
				"The certificate is in %s, and Cognito refuses one "+
					"that is not in us-east-1. Request it there, with a provider for that region.", region).RelateTo(link)
		}
	},
}

// isCommercial rules out an unknown region, and the partitions that have no us-east-1.
func isCommercial(region string) bool {
	isOtherPartition := strings.HasPrefix(region, "cn-") || strings.Count(region, "-") > 2
	return region != "" && !isOtherPartition
}

var managedLoginNeedsTier = &analysis.Rule{
	ID:       "managed-login-needs-tier",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Parts,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("managed-login-version-tier")),
	Title:    "Managed login is not in the pool's Lite tier",
	Why:      "Version 2 of the sign-in pages needs Essentials or Plus.",
	Fix:      "Set `managed_login_version` to 1 for the classic pages, or " + costs.RaiseTier + ".",
	On:       onDomains,
	Check: func(p *analysis.Pass) {
		version, pool := p.Resource.Get(kinds.DomainLoginVersion), view.PoolOf(p.Resource)
		if version.Value.Is(strconv.Itoa(appclient.ManagedLoginVersion)) && pool != nil &&
			pool.Summary.Tier.Is(appclient.TierLite) {
			p.Reportf(atPoolPart(p, version), "`managed_login_version` = 2, which Cognito refuses in a Lite pool. %s",
				p.Advice()).
				RelateInside(pool.Link, kinds.PoolTier, "the pool").
				Offer("Use the classic sign-in pages.", analysis.SetTo(version, "1"))
		}
	},
}

var customDomainParent = &analysis.Rule{
	ID:       "custom-domain-parent",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Parts,
	Evidence: analysis.Documented,
	Sources: cite.All(cite.Guide("custom domains", "cognito-user-pools-add-custom-domain"),
		cite.Troubleshooting),
	Title: "A custom domain's parent has no A record",
	Why: "Cognito looks up the parent, such as example.com for auth.example.com, when it creates the domain. A " +
		"top-level domain cannot be the parent. A missing record gets a warning, and only where the parent's zone is " +
		"made beside the domain.",
	Fix: "Use a subdomain, and give its parent an A record first if it has none.",
	On:  onDomains,
	Check: func(p *analysis.Pass) {
		domain := p.Resource.Get(kinds.DomainName)
		_, parent, hasParent := domain.Value.Shape().Cut(".")
		if !hasParent || !p.Resource.Get(kinds.DomainCertificate).IsSet() || p.Resource.Exists() {
			return
		}
		if domain.Value.IsScalar() && !strings.Contains(parent.Known(), ".") {
			p.Reportf(analysis.Quoting(domain),
				"%s, whose parent is a top-level domain, so Cognito refuses it. Use a subdomain, "+
					"such as auth.%s.", phrase.Holds(domain), domain.Value.Text())
		} else if zone := newZoneOf(p.Graph, parent); zone != nil && !mayHaveAddress(p.Graph, parent) {
			if at, isProven := p.Absent(kinds.Record, p.Graph.Hidden(kinds.Record), domain); isProven {
				p.Reportf(at.Uncertain(), "The zone of the domain's parent has no A record for that name here, and Cognito "+
					"refuses "+
					"a domain whose parent does not resolve. If it has none, add one, and make the domain wait for it.").
					RelateTo(zone.Link())
			}
		}
	},
}

// newZoneOf finds the public zone of a name, unless it is known to exist: it may then have any record.
func newZoneOf(g *graph.Graph, name value.Shape) *graph.Resource {
	for _, zone := range g.All(kinds.Zone) {
		isIt := view.Same(zone.Get(kinds.ZoneName).Value.Shape(), name) == view.Yes
		if isIt && !zone.Exists() && isLeftOut(zone.Get(kinds.ZoneVPCs)) {
			return zone
		}
	}
	return nil
}

func mayHaveAddress(g *graph.Graph, name value.Shape) bool {
	return slices.ContainsFunc(g.Joined(kinds.Record), func(record *graph.Resource) bool {
		own := record.Get(kinds.RecordName).Value
		mayBeApex := own.IsEmpty() || !own.Shape().Differs(name) ||
			strings.EqualFold(strings.TrimSuffix(own.Text(), "."), name.String())
		return mayBeApex && view.Is(record.Get(kinds.RecordType).Value, "A") != view.No
	})
}

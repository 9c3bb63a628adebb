package pool

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/files/pattern"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

var brandingValues = &analysis.Rule{
	ID:       "branding-values",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Parts,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("managed-login-branding-values-exclusive")),
	Title:    "A style has both Cognito's values and settings of its own",
	Why:      "A style is either Cognito's default or your own. Images in `asset` blocks go with both.",
	Fix:      "Remove `use_cognito_provided_values` to keep your design, or `settings` to give it up.",
	On:       []*graph.Kind{kinds.Branding},
	Check: func(p *analysis.Pass) {
		provided := p.Resource.Get(kinds.BrandingUsesDefault)
		if provided.Value.IsTrue() && p.Resource.Get(kinds.BrandingSettings).IsSet() && !p.Resource.Status.Exists() {
			p.Reportf(analysis.Naming(provided),
				"`use_cognito_provided_values` = true beside `settings`, which Cognito refuses. %s",
				p.Advice()).Offer("Keep your own settings.", analysis.Without(provided))
		}
	},
}

var brandingDuplicate = &analysis.Rule{
	ID:       "branding-duplicate",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Parts,
	Evidence: analysis.Documented,
	Sources:  cite.All(cite.APIModel),
	Title:    "A client has two styles",
	Why:      "Cognito answers the second with `ManagedLoginBrandingExistsException`.",
	Fix:      "Remove one of the two, or point it at another client.",
	On:       []*graph.Kind{kinds.Branding},
	Check: func(p *analysis.Pass) {
		field := p.Resource.Get(kinds.BrandingClient)
		link := field.Follow()
		first := firstStyleOf(p, link)
		if first == nil || first == p.Resource || p.Resource.IsUndecided {
			return
		}
		isGuessed := link.IsGuessed || first.Get(kinds.BrandingClient).Follow().IsGuessed
		p.Reportf(analysis.Naming(field).UncertainIf(isGuessed),
			"This client already gets a style from %s, and Cognito refuses "+
				"a second. %s", first.Address, p.Rule.Fix).Relate(first.Get(kinds.BrandingClient), "the other style")
	},
}

// firstStyleOf prefers a style that is deployed, and passes over those that an unknown condition may switch off.
func firstStyleOf(p *analysis.Pass, client graph.Link) (first *graph.Resource) {
	var styles []*graph.Resource
	if client.To != nil {
		for _, use := range client.To.Uses() {
			styles = append(styles, use.Resource)
		}
	} else if pool := view.PoolOf(p.Resource); pool != nil && client.IsExact {
		styles = slices.DeleteFunc(slices.Clone(pool.Parts(kinds.Branding)), func(style *graph.Resource) bool {
			return style.Get(kinds.BrandingClient).Follow().Key != client.Key
		})
	}
	for _, style := range styles {
		isBetter := first == nil || (style.Status.Exists() && !first.Status.Exists())
		if style.Kind == kinds.Branding && !style.IsUndecided && isBetter {
			first = style
		}
	}
	return first
}

var uiCustomizationDomain = &analysis.Rule{
	ID:       "ui-customization-domain",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Parts,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.CognitoPreflight("ui-customization-requires-domain")),
	Title:    "A UI customization may come before the pool has a domain",
	Why: "Cognito refuses it for a pool with no domain. The finding is an error when a plan creates the pool without " +
		"one, and a warning when the domain may be added elsewhere, or is only not waited for.",
	Fix: "Add a domain, and take `user_pool_id` from the domain's resource so that Terraform waits for it.",
	On:  []*graph.Kind{kinds.Customization},
	Check: func(p *analysis.Pass) {
		pool, field := view.PoolOf(p.Resource), p.Resource.Get(kinds.CustomizationPool)
		if pool == nil || p.Resource.Status.Exists() {
			return
		}
		if pool.Summary.HasDomain.Is(false) {
			p.Reportf(atPoolPart(p, field).UncertainIf(pool.MayGetDomain(p.Resource)),
				"The pool has no domain, so Cognito refuses "+
					"the customization. %s", p.Advice()).RelateInside(pool.Link, nil, "the pool")
		} else if domain := unawaitedDomain(p, pool); domain != nil {
			p.Reportf(analysis.Naming(field).Uncertain(),
				"Nothing makes the customization wait for %s, and Cognito refuses it while "+
					"the pool has no domain. Take `user_pool_id` from the domain, or add it to depends_on.", domain.Block()).
				OfferDependency(domain)
		}
	},
}

// unawaitedDomain is one of the pool's domains if all are yet to be created, and the resource waits for none.
func unawaitedDomain(p *analysis.Pass, pool *view.Pool) *graph.Resource {
	domains := pool.Parts(kinds.Domain)
	comesFirst := func(domain *graph.Resource) bool {
		return domain.Status.Exists() || domain.Graph() != p.Graph || p.Resource.MayWaitFor(domain)
	}
	if len(domains) == 0 || p.Resource.Order == nil || slices.ContainsFunc(domains, comesFirst) {
		return nil
	}
	return domains[0]
}

var customizableClasses = strings.Fields(`background banner errorMessage idpButton idpDescription inputField label
	legalText logo passwordCheck-notValid passwordCheck-valid redirect socialButton submitButton textDescription`)

var (
	cssComment  = pattern.Lazy(`(?s)/\*.*?\*/`)
	cssSelector = pattern.Lazy(`([^{};]+)\{`)
)

var uiCustomizationCSS = &analysis.Rule{
	ID:       "ui-customization-css",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Parts,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.CognitoPreflight("ui-customization-css-properties"),
		cite.RepositoryFile("the classes in AWS's example", "aws/aws-cli",
			"3096efebc92a9c67a6b44c05ac7438df1958c9b3/awscli/examples/cognito-idp/get-ui-customization.rst")),
	Title: "The CSS styles something other than Cognito's classes",
	Why: "Cognito takes rules only for its own classes, which end in `-customizable`. " +
		"A class of that form which AWS's example does not have gets a warning.",
	Fix: "Style only classes such as `.background-customizable` and `.submitButton-customizable`.",
	On:  []*graph.Kind{kinds.Customization},
	Check: func(p *analysis.Pass) {
		css := p.Resource.Get(kinds.CustomizationCSS)
		var foreign, unlisted []string
		for _, match := range cssSelector().FindAllStringSubmatch(cssComment().ReplaceAllString(css.Value.Text(), ""), -1) {
			for selector := range strings.SplitSeq(match[1], ",") {
				selector = strings.TrimSpace(selector)
				class, _, isCognitos := strings.Cut(selector, "-customizable")
				if !isCognitos {
					foreign = append(foreign, phrase.Quote(selector))
				} else if !slices.Contains(customizableClasses, strings.TrimPrefix(class, ".")) {
					unlisted = append(unlisted, phrase.Quote(selector))
				}
			}
		}
		if all := slices.Concat(foreign, unlisted); len(all) > 0 && p.Resource.Status != graph.Unchanged {
			p.Reportf(analysis.Quoting(css).UncertainIf(len(foreign) == 0),
				"`css` styles %s, and Cognito refuses all but its own "+
					"classes. %s", phrase.Some(all), p.Advice())
		}
	},
}

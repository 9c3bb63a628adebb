package iam

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/view"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/analysis/phrase"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/cite"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/purpose"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/rules/helpers/topic"
)

// The keys of an attachment's roles, which are also what an identity pool puts into amr.
const (
	members = "authenticated"
	guests  = "unauthenticated"
)

const (
	identityService = "cognito-identity"
	webIdentity     = "sts:AssumeRoleWithWebIdentity"
	keyPrefix       = "cognito-identity.amazonaws.com:"
	audienceKey     = keyPrefix + "aud"
	methodsKey      = keyPrefix + "amr"
)

var (
	trustGuide    = cite.Guide("the trust of roles", "role-trust-and-permissions")
	onAttachments = []*graph.Kind{kinds.RoleAttachment}
)

// skipsAttachment reports an identity pool whose callers may name their roles themselves.
func skipsAttachment(pool *graph.Resource) bool {
	classic := pool.Get(kinds.IdentityClassicFlow).Value
	return classic.IsTrue() || classic.IsUnknown() || !pool.Get(kinds.IdentityDeveloperProvider).Value.IsEmpty()
}

var identityPoolRoles = &analysis.Rule{
	ID:       "identity-pool-roles",
	Severity: analysis.Error,
	Scope:    analysis.OnResource,
	Topic:    topic.Identity,
	Evidence: analysis.Observed,
	Sources: cite.All(cite.CognitoPreflight("role-attachment-roles-keys"),
		cite.Issue("aws-samples/aws-sdk-unity-samples", 6), cite.Troubleshooting),
	Title: "An identity pool lacks a role, or has one under an unknown key",
	Why: "The keys of `roles` are \"authenticated\" and \"unauthenticated\", and any other is refused. A missing " +
		"attachment, or a missing role for guests, gets a warning: the apply succeeds, and nobody gets credentials. The " +
		"classic flow needs no attachment.",
	Fix: "Attach a role under \"authenticated\", and one under \"unauthenticated\" if guests are allowed.",
	On:  []*graph.Kind{kinds.IdentityPool, kinds.RoleAttachment},
	Check: func(p *analysis.Pass) {
		if p.Resource.Kind == kinds.RoleAttachment {
			checkRoleKeys(p)
			return
		}
		attachments, proof := p.Graph.Find(kinds.AttachmentIdentityPool, p.Resource.Link())
		if len(attachments) > 0 || skipsAttachment(p.Resource) {
			return
		}
		if at, isProven := p.Absent(kinds.RoleAttachment, proof, p.Resource.Whole()); isProven {
			p.Reportf(at.Uncertain(), "The identity pool has no aws_cognito_identity_pool_roles_attachment, so it gives out no "+
				"credentials. %s", p.Advice()).Serves(purpose.Credentials)
		}
	},
}

func checkRoleKeys(p *analysis.Pass) {
	roles, hasOther := p.Resource.Get(kinds.AttachmentRoles), false
	for key := range roles.Value.Members() {
		if key != members && key != guests {
			hasOther = true
			p.Reportf(analysis.Quoting(roles.Key(key)), "`roles` has the key %s, which AWS refuses. %s", phrase.Quote(key),
				analysis.CorrectWord(key, []string{members, guests}).OrElse("Give other roles through a `role_mapping`."))
		}
	}
	link := p.Resource.Get(kinds.AttachmentIdentityPool).Follow()
	if hasOther || link.To == nil || skipsAttachment(link.To) || !roles.Key(guests).Value.IsEmpty() {
		return
	}
	if allowed := link.To.Get(kinds.IdentityGuests); allowed.Value.IsTrue() {
		p.Reportf(analysis.Naming(roles).Uncertain(),
			"`roles` has no \"unauthenticated\", although the identity pool allows guests, "+
				"so they get no credentials. Give them a role of their own, or set `allow_unauthenticated_identities` to false.").
			Relate(allowed, "the identity pool").Serves(purpose.Credentials)
	}
}

// attachedRole is a role that an attachment gives out, and to whom.
type attachedRole struct {
	graph.Field
	role *graph.Resource
	key  string
}

func attachedRoles(attachment *graph.Resource) (all []attachedRole) {
	add := func(field graph.Field, key string) {
		link := field.Follow()
		isListed := slices.ContainsFunc(all, func(other attachedRole) bool {
			return other.role == link.To &&
				other.key == key
		})
		if link.To != nil && !isListed {
			all = append(all, attachedRole{field, link.To, key})
		}
	}
	for _, key := range []string{members, guests} {
		add(attachment.Get(kinds.AttachmentRoles).Key(key), key)
	}
	for _, field := range attachment.All(kinds.RoleMappingRole) {
		add(field, members)
	}
	return all
}

var identityRoleTrust = &analysis.Rule{
	ID:       "identity-role-trust",
	Severity: analysis.Warning,
	Scope:    analysis.OnResource,
	Topic:    topic.Identity,
	Evidence: analysis.Observed,
	Sources:  cite.All(cite.Issue("danilop/LambdAuth", 4), cite.Issue("adrianhall/restaurant-reviews", 3), trustGuide),
	Title:    "An identity pool cannot assume one of its roles",
	Why: "The role must trust the Federated principal cognito-identity.amazonaws.com for " +
		"sts:AssumeRoleWithWebIdentity. Its condition on aud must have the identity pool's ID, not the user pool's, and " +
		"the one on amr must fit the users who get the role. A misspelt key never matches.",
	Fix: "Correct the role's trust policy.",
	On:  onAttachments,
	Check: func(p *analysis.Pass) {
		const outcome = "so the identity pool cannot assume %s, and %s users get no credentials with it."
		pool := p.Resource.Get(kinds.AttachmentIdentityPool)
		for _, attached := range attachedRoles(p.Resource) {
			if to := pool.Follow().To; attached.key == guests && to != nil && !to.Get(kinds.IdentityGuests).Value.IsTrue() {
				continue
			}
			t := trustOf(attached.role, "Federated", identityService, webIdentity)
			t.need(p)
			var advice phrase.Text
			failed := t.failing(func(s view.Statement) (c *view.Condition) {
				c, advice = failingCondition(s, pool, attached.key)
				return c
			})
			if t.fault != "" {
				p.Reportf(analysis.Naming(t.at), "The `assume_role_policy` %s, "+outcome+" Add that, with a condition on %s.",
					t.fault,
					attached.role.Address, attached.key, audienceKey).Relate(attached.Field, "the attachment")
			} else if failed != nil {
				p.Reportf(analysis.Naming(failed.At), "In `assume_role_policy`, the condition on %s never holds, "+outcome+" %s",
					failed.Key, attached.role.Address, attached.key, advice).Relate(attached.Field, "the attachment")
			}
		}
	},
}

// failingCondition finds a condition that the users of an identity pool certainly do not meet, and says what to write.
func failingCondition(s view.Statement, pool graph.Field, key string) (*view.Condition, phrase.Text) {
	for _, condition := range s.Conditions {
		if meant := misspeltKey(condition); meant != "" {
			return &condition, phrase.Format("Write the key as %s.", meant)
		}
	}
	if c := firstFailing(s, audienceKey, func(c view.Condition) bool { return excludesPool(c, pool) }); c != nil {
		return c, "It must have the id of this identity pool, not its ARN or the ID of a user pool or a client."
	}
	advice := phrase.Format("Test it for %q, or attach a role that is meant for members.", members)
	if key == guests {
		advice = "Attach a role of their own for guests. Widening this one would give them all that it allows."
	}
	return firstFailing(s, methodsKey, func(c view.Condition) bool { return excludesUsers(c, key) }), advice
}

var identityKeys = []string{audienceKey, methodsKey, keyPrefix + "sub"}

// misspeltKey is the key that a condition was meant to have, or "". A condition that passes without its key is left
// out.
func misspeltKey(c view.Condition) string {
	key := strings.ToLower(c.Key)
	name := key[strings.LastIndexByte(key, ':')+1:]
	// The key follows the principal, which may have a partition or a region in its name.
	isPartitions := strings.HasPrefix(key, identityService) && strings.Contains(key, ".amazonaws.com") &&
		!strings.HasPrefix(key, keyPrefix) && slices.Contains(identityKeys, keyPrefix+name)
	needsKey := !strings.Contains(c.Operator, "Not") && !strings.HasSuffix(c.Operator, "IfExists") &&
		!strings.HasPrefix(c.Operator, "ForAllValues") && c.Operator != "Null"
	if !needsKey || isPartitions || slices.Contains(identityKeys, key) || !strings.HasPrefix(key, "cognito") {
		return ""
	}
	if slices.Contains(identityKeys, keyPrefix+name) {
		return keyPrefix + name
	}
	meant, _ := analysis.Nearest(key, identityKeys)
	return meant
}

func excludesPool(c view.Condition, pool graph.Field) bool {
	isOther := func(allowed graph.Field) bool {
		from, attribute := allowed.Source()
		switch link := allowed.FollowTo(kinds.IdentityPool); {
		case from != nil && (from.Kind == kinds.Pool || from.Kind == kinds.Client):
			return true
		case from != nil && from.Kind == kinds.IdentityPool && attribute != graph.AttrID && attribute != "identity_pool_id":
			return true
		case link.To != nil:
			return link.Differs(pool.Follow()) && !link.To.IsUndecided
		}
		// An identity pool's ID is a region, a colon and a UUID.
		text := allowed.Value.Text()
		return text != "" && !strings.ContainsAny(text, "*?$") &&
			(strings.Count(text, ":") != 1 || allowed.Value.Shape().Differs(pool.Value.Shape()))
	}
	isTest := !strings.Contains(c.Operator, "Not") && strings.Contains(c.Operator, "String")
	return isTest && len(c.Values) > 0 &&
		!slices.ContainsFunc(c.Values, func(allowed graph.Field) bool { return !isOther(allowed) })
}

// excludesUsers knows that a member's amr also has the name of the provider, which may be anything.
func excludesUsers(c view.Condition, key string) bool {
	if c.Passes(value.NewString(key).Shape()) != view.No {
		return false
	}
	return key == guests || !slices.ContainsFunc(c.Values, func(allowed graph.Field) bool {
		_, isSlip := analysis.Nearest(allowed.Value.Text(), []string{members, guests})
		return !isSlip
	})
}

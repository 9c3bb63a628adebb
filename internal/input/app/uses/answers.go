package uses

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// plainKey is the same for a key in each language's spelling.
func plainKey(key string) string { return strings.ToLower(strings.ReplaceAll(key, "_", "")) }

// answerReader reads what a trigger does as a whole. Whatever it names and is not seen to do is unknown.
type answerReader struct {
	*interpret.Handling
	// named holds the first place of each name or string in the code, by its plain key.
	named   map[string]*syntax.Node
	mayStop bool
	// added holds the claims for each kind of token, and isOpen whether there may be more.
	added     map[string]map[string]*value.Value
	isOpen    bool
	hasTable  bool
	scopes    []*value.Value
	hasScopes bool
	copies    []*Use
}

// answersOf has one use for the handler as a whole, and one for each attribute that it copies into a token.
func answersOf(t Trigger, h *interpret.Handling) []*Use {
	r := &answerReader{
		Handling: h, named: map[string]*syntax.Node{}, isOpen: h.MayAnswerMore || h.IsDecorated,
		added: map[string]map[string]*value.Value{kinds.IDToken: {}, kinds.AccessToken: {}},
	}
	for _, module := range t.Modules {
		for _, file := range t.Project.FilesOf(module) {
			r.isOpen = r.isOpen || file.Root == nil
			file.Root.Walk(r.note)
		}
	}
	for _, store := range h.Answers {
		r.read(strings.Split(store.Key, "."), store.Value, store.At)
	}
	for _, returned := range h.Returns {
		piece, _ := returned.Value.Shape().Bare()
		if response := returned.Value.AsFarAsCertain().Get("response"); isWritten(response) &&
			!response.IsNull() {
			r.read(names("response"), response, cmp.Or(returned.At, h.Function))
		} else if returned.Value.IsUnknown() && piece.Address != interpret.EventRoot && returned.Value.Hints().Certain == nil {
			r.isOpen = r.isOpen || h.Function.File.Language != syntax.Go
		}
	}
	return append(r.copies, r.whole())
}

func (r *answerReader) note(n *syntax.Node) bool {
	if n.Kind == syntax.String || n.Kind == syntax.Name || n.Kind == syntax.Keyword {
		r.named[plainKey(n.Text())] = cmp.Or(r.named[plainKey(n.Text())], n)
	}
	r.mayStop = r.mayStop || n.Kind == syntax.Throw || (n.Kind == syntax.Operator && n.Text() == syntax.Assert)
	return true
}

func (r *answerReader) names(keys ...string) bool {
	return slices.ContainsFunc(keys, func(key string) bool { return r.named[key] != nil })
}

const claimsKey = "claimstoaddoroverride"

// read takes a value that is written at a path of the event.
func (r *answerReader) read(path []string, v *value.Value, at *syntax.Node) {
	if choiceIn(v) != nil {
		for _, alternative := range v.Alternatives() {
			r.read(path, alternative, at)
		}
		return
	}
	last, whole := plainKey(path[len(path)-1]), plainKey(strings.Join(path, "."))
	switch {
	case len(path) > 1 && plainKey(path[len(path)-2]) == claimsKey:
		r.hasTable = true
		r.add(whole, path[len(path)-1], v, at)
	case last == "scopestoadd":
		r.scopes, r.hasScopes = append(r.scopes, v.Elements()...), true
		if !v.IsSequence() && !v.IsNull() {
			r.scopes = append(r.scopes, value.NewUnknown())
		}
		r.noteCopy(v, "scope", at)
	case last == "groupstooverride":
		r.noteCopy(v, groupsClaim, at)
	default:
		r.hasTable = r.hasTable || last == claimsKey
		r.isOpen = r.isOpen || (v.IsUnknown() && last == claimsKey && !strings.HasPrefix(v.Shape().String(), "${event.response"))
		for key, member := range v.Members() {
			r.read(append(slices.Clip(path), key), member, at)
		}
	}
}

func (r *answerReader) add(path, claim string, v *value.Value, at *syntax.Node) {
	token := kinds.IDToken
	if strings.Contains(path, "accesstokengeneration") {
		token = kinds.AccessToken
	}
	if !v.IsNull() {
		r.added[token][claim] = value.NewString(r.noteCopy(v, claim, at))
	}
}

// noteCopy gives the attribute that a value is made of, or "".
func (r *answerReader) noteCopy(v *value.Value, claim string, at *syntax.Node) (attribute string) {
	for _, last := range plainCopiesIn(v) {
		if attribute != "" || holderOf(last.Read.Member) != kinds.FromEvent {
			continue
		}
		attribute = last.Read.Member.Key()
		if authority().MatchString(attribute) || authority().MatchString(claim) {
			r.copies = append(r.copies, single(cmp.Or(last.At, at), "The trigger", Facts{
				kinds.UseClaim: value.NewString(attribute), kinds.UseClaimFrom: value.NewString(kinds.FromEvent),
				kinds.UseClaimFor: value.NewString(kinds.ForToken),
			}))
		}
	}
	return attribute
}

func (r *answerReader) whole() *Use {
	// Go returns its error, and an older handler of Node.js hands it to the callback.
	answersOtherwise := r.Function.File.Language == syntax.Go || len(r.Function.Parameters()) > 2 || r.names("fail", "reject")
	isOpen := r.isOpen || (r.names(claimsKey) && !r.hasTable)
	facts := Facts{
		kinds.UseMayRefuse:  value.NewBool(r.mayStop || answersOtherwise || r.isOpen),
		kinds.UseMayConfirm: value.NewBool(r.isOpen || r.names("autoconfirmuser", "adminconfirmsignup", "adminconfirmsignupcommand")),
		kinds.UseSetsGroups: value.NewBool(r.isOpen || r.names("groupstooverride")),
		kinds.UseAddsScopes: value.NewSequence(value.List, r.scopes),
	}
	if (r.isOpen && r.names("scopestoadd")) || r.MayAnswerMore && !r.hasTable || (r.names("scopestoadd") && !r.hasScopes) {
		facts[kinds.UseAddsScopes] = value.NewUnknown()
	}
	for token, claims := range r.added {
		if facts[kinds.UseAdds[token]] = value.NewObject(claims); isOpen {
			facts[kinds.UseAdds[token]] = value.NewHinted(value.Hints{Certain: value.NewObject(claims)})
		}
	}
	at := r.Function
	if older, newer := r.named["claimsoverridedetails"], r.named["claimsandscopeoverridedetails"]; older == nil && newer != nil {
		at, facts[kinds.UseAnswerVersion] = newer, value.NewString("V2_0")
	} else if older != nil && newer == nil {
		at, facts[kinds.UseAnswerVersion] = older, value.NewString("V1_0")
	}
	return single(at, "The handler", facts)
}

package uses

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/graph"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// library is one that applications reach Cognito with.
type library struct {
	name string
	// source is the code that its rows were read from.
	source string
	// modules lists the names that it is imported by, and its global name if a script element can load it.
	modules []string
	// configuredBy has the calls that take its settings.
	configuredBy []row
	// always is what holds for each of its calls.
	always takes
	// isGeneric holds for one that serves any provider. Its first row is then the sign-in by a redirect.
	isGeneric bool
	calls     []row
	// setUp is the code that the examples of its rows follow.
	setUp string
}

// row says what some calls demand. A name that begins with "*." is a method, whatever it is called on.
type row struct {
	names []string
	// settings is where a call that configures the library has them.
	settings getter
	takes    takes
	// when is nil if the row always holds.
	when    func(*call) bool
	example string
}

// takes says where each fact is found.
type (
	takes  map[*graph.Attribute]getter
	getter func(*call) *value.Value
)

// call is one call in the code, as a getter sees it.
type call struct {
	*interpret.Call
	*chooser
	reader  *reader
	library *library
	// arguments leaves out a context that comes first. configuredBy is nil until a getter has needed the settings.
	arguments    []*value.Value
	configuredBy *interpret.Call
}

// mustBeGiven lists the facts of which an empty value is never used: the code stops, or has not loaded it yet.
var mustBeGiven = sync.OnceValue(func() []*graph.Attribute {
	return []*graph.Attribute{
		kinds.UseClient, kinds.UsePool, kinds.UseIdentityPool, kinds.UseIssuer, kinds.UseDomain, kinds.UseRedirects,
		kinds.UseLogouts,
	}
})

// facts runs the getters in a fixed order, since each run must meet the choices in the same one.
func (c *call) facts(all ...takes) Facts {
	facts := Facts{}
	for _, attribute := range kinds.Use.Attributes() {
		for _, some := range all {
			if get := some[attribute]; get != nil {
				c.skipsEmpty = slices.Contains(mustBeGiven(), attribute)
				facts[attribute] = c.resolveElements(get(c))
			}
		}
	}
	return facts
}

// pathOf is the name by which rows know a callee of a library.
func pathOf(callee *interpret.Symbol) (module, path string) {
	module, path = callee.Root, strings.ReplaceAll(callee.Path, "()", "")
	if module == "window" {
		module, path, _ = strings.Cut(path, ".")
	}
	return module, cmp.Or(path, "default")
}

func (r *reader) matches(c *interpret.Call, l *library, names []string) bool {
	module, path := pathOf(c.Callee)
	if slices.Contains(l.modules, module) {
		// Before version 6, this module's default export was the Auth that aws-amplify has too.
		if callee := c.At.Child(0); module == "@aws-amplify/auth" && callee != nil && callee.Kind == syntax.Member &&
			callee.Children[0].LastName() == "Auth" {
			path = "Auth." + c.Name
		}
		if slices.Contains(names, path) {
			return true
		}
	}
	isMethod := c.Callee.Path != "" && (c.Callee.Path != c.Name || c.Callee.Source != nil)
	isOwn := c.Callee.Source != nil && c.Callee.Source.Cause == interpret.NotRead
	return slices.Contains(names, "*."+c.Name) && isMethod && len(r.settings[l]) > 0 && !isOwn
}

// configuringRow is nil for a call that does not configure a library.
func (r *reader) configuringRow(c *interpret.Call, l *library) *row {
	for i, own := range l.configuredBy {
		if r.matches(c, l, own.names) {
			return &l.configuredBy[i]
		}
	}
	return nil
}

// configurations leaves out the calls that set a library up for something other than sign-in.
func (r *reader) configurations(calls []*interpret.Call) (found []*Use) {
	for _, c := range calls {
		for _, l := range libraries() {
			if r.configuringRow(c, l) == nil || len(c.Arguments) == 0 {
				continue
			}
			if u := r.use(c, l, row{when: isForSignIn}); u != nil {
				r.settings[l], found = append(r.settings[l], c), append(found, u)
			} else if l.isGeneric {
				// It serves nothing but sign-in.
				r.settings[l] = append(r.settings[l], c)
			} else if c.Name == "configure" {
				r.amendments = append(r.amendments, c)
			}
		}
	}
	return found
}

func isForSignIn(c *call) bool {
	isSet := func(path string) bool { return isWritten(setting(path)(c)) && !setting(path)(c).IsNull() }
	if settingsOf(c).IsMapping() && (isSet("Auth.Cognito.userPoolEndpoint") || isSet("endpoint")) {
		// Where that is only one way, the others count.
		c.reader.IsEmulated = c.reader.IsEmulated || len(c.counts) == 0
		return false
	}
	facts := c.facts(c.library.always)
	return !facts[kinds.UseClient].IsNull() || !facts[kinds.UsePool].IsNull()
}

func (r *reader) libraryUses(c *interpret.Call) (found []*Use) {
	for _, l := range libraries() {
		for _, own := range l.calls {
			if r.matches(c, l, own.names) {
				if u := r.use(c, l, own); u != nil {
					found = append(found, u)
				}
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

// unseenSignIns stands in for those that a guard or a template starts. A generic library is configured for nothing else.
func (r *reader) unseenSignIns(seen []*Use) (found []*Use) {
	if slices.ContainsFunc(seen, func(u *Use) bool { return !u.Variants[0].Facts[kinds.UseResponseType].IsNull() }) {
		return nil
	}
	for _, l := range libraries() {
		for _, c := range r.settings[l] {
			if l.isGeneric {
				hasRedirect := func(view *call) bool {
					view.arguments = nil
					return !l.calls[0].takes[kinds.UseRedirects](view).IsNull()
				}
				if u := r.use(c, l, row{takes: l.calls[0].takes, when: hasRedirect}); u != nil {
					found = append(found, u)
				}
			}
		}
	}
	return found
}

// use is nil if the row holds on no way.
func (r *reader) use(c *interpret.Call, l *library, own row) *Use {
	u := &Use{At: c.At, Name: l.name + "'s " + c.Name, NeedsProof: l.isGeneric}
	u.Variants = variantsOf(func(ch *chooser) Facts {
		view := &call{Call: c, chooser: ch, reader: r, library: l, arguments: c.Arguments}
		if len(c.Arguments) > 0 && r.madeBy(c.Arguments[0], l) != nil && r.configuringRow(c, l) == nil {
			view.configuredBy, view.arguments = r.madeBy(c.Arguments[0], l), c.Arguments[1:]
		}
		if own.when != nil && !own.when(view) {
			return nil
		}
		facts := view.facts(l.always, own.takes)
		// With too many ways to try, the issuer is still a choice.
		isProof := func(issuer *value.Value) bool {
			return isCognitos(issuer, facts[kinds.UseClient], c.Event, view.configuredBy)
		}
		isWrittenProof := func(issuer *value.Value) bool { return issuer.IsScalar() && isProof(issuer) }
		if issuer := facts[kinds.UseIssuer]; u.NeedsProof &&
			(isProof(issuer) || slices.ContainsFunc(issuer.Alternatives(), isWrittenProof)) {
			u.NeedsProof = false
		}
		return facts
	})
	if u.Variants == nil {
		return nil
	}
	return u.from(c.Event)
}

// madeBy is the call that configures a library and gave a value, or nil.
func (r *reader) madeBy(v *value.Value, l *library) *interpret.Call {
	if piece, isBare := v.Shape().Bare(); isBare {
		if s := interpret.SymbolOf(piece); s.Source != nil && s.Source.Call != nil && r.configuringRow(s.Source.Call, l) != nil {
			return s.Source.Call
		}
	}
	return nil
}

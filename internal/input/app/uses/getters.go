package uses

import (
	"cmp"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/interpret"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/cognito/kinds"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

func names(all ...string) []string { return all }

// argument takes a path that begins with the argument's number.
func argument(path string) getter {
	return func(c *call) *value.Value { return c.dig(value.NewSequence(value.List, c.arguments), path) }
}

// firstOf takes the first value that is not null. One that is certainly there comes before one that only may be.
func firstOf(getters ...getter) getter {
	return func(c *call) (found *value.Value) {
		for _, get := range getters {
			if v := get(c); !v.IsNull() && (found == nil || (!isWritten(found) && isWritten(v))) {
				found = v
			}
		}
		return found
	}
}

// setting takes the first of some paths that the library's settings have.
func setting(paths ...string) getter {
	getters := make([]getter, len(paths))
	for i, path := range paths {
		getters[i] = func(c *call) *value.Value { return c.dig(settingsOf(c), path) }
	}
	return firstOf(getters...)
}

// overridden is a setting that the call may give too.
func overridden(own, shared getter) getter {
	return func(c *call) *value.Value {
		if given := own(c); !given.IsNull() {
			return given
		}
		return shared(c)
	}
}

// isWritten is false for a value of which nothing is known, such as a member that an object only may have.
func isWritten(v *value.Value) bool {
	shape := v.Shape()
	return !v.IsUnknown() || v.Hints().Certain != nil || len(shape) > 1 || shape[0].Address != ""
}

func fixed(text string) getter { return func(*call) *value.Value { return value.NewString(text) } }

func yes(*call) *value.Value { return value.NewBool(true) }

func unknown(*call) *value.Value { return value.NewUnknown() }

// or gives a default.
func (g getter) or(text string) getter { return overridden(g, fixed(text)) }

func (g getter) then(convert func(*value.Value) *value.Value) getter {
	return func(c *call) *value.Value { return convert(g(c)) }
}

func action(name string) takes { return takes{kinds.UseAction: fixed(name)} }

func signsIn(flow getter) takes {
	return takes{kinds.UseAction: fixed("InitiateAuth"), kinds.UseFlow: flow}
}

func signsUp(username, attributes getter) takes {
	return takes{
		kinds.UseAction: fixed("SignUp"), kinds.UseUsername: username.then(byItsName), kinds.UseWrites: attributes.then(orNone),
	}
}

func updates(attributes getter) takes {
	return takes{kinds.UseAction: fixed("UpdateUserAttributes"), kinds.UseWrites: attributes}
}

func orNone(v *value.Value) *value.Value {
	if v.IsNull() {
		return value.NewObject(nil)
	}
	return v
}

func asList(v *value.Value) *value.Value {
	if v.IsNull() {
		return nil
	}
	return value.NewSequence(value.List, []*value.Value{v})
}

func ifNull(v *value.Value) *value.Value { return value.NewBool(v.IsNull()) }

func ifTrue(text string) func(*value.Value) *value.Value {
	return func(v *value.Value) *value.Value {
		if v.IsTrue() {
			return value.NewString(text)
		}
		return nil
	}
}

// byItsName calls a user's input an address or a phone number, if the code has called it so on its way.
func byItsName(v *value.Value) *value.Value {
	shape := v.Hints().Shape
	if len(shape) != 1 {
		return v
	}
	for _, name := range slices.Backward(interpret.SymbolOf(shape[0]).Names) {
		if slices.Contains(names("email", "phone", "phonenumber", "phone_number"), strings.ToLower(name)) {
			return value.Shape{{Address: interpret.Parameter, Attribute: name, Origin: shape[0].Origin}}.Value().WithTrail(v.Trail())
		}
	}
	return v
}

// SplitAt makes a list of a string. Of one with holes, it keeps them inside the elements.
func SplitAt(separator string) func(*value.Value) *value.Value {
	return func(v *value.Value) *value.Value {
		if v.IsNull() || v.IsSequence() || v.Hints().Certain != nil {
			return v
		}
		if len(v.Hints().Shape) == 1 {
			return asList(v)
		}
		var elements []*value.Value
		for rest, hasMore := v.Shape(), true; hasMore; {
			var element value.Shape
			if element, rest, hasMore = rest.Cut(separator); element != nil {
				elements = append(elements, element.Value().Within(v))
			}
		}
		return value.NewSequence(value.List, elements)
	}
}

// pairs makes a map of objects that each have a name and a value. It takes one object, or a list of them.
func (g getter) pairs(nameKey, valueKey string) getter {
	return func(c *call) *value.Value {
		v := g(c)
		members, rest := map[string]*value.Value{}, v.Hints().Shape
		objects := v.Elements()
		if v.AsFarAsCertain().IsMapping() {
			objects, rest = []*value.Value{v}, nil
		}
		for _, object := range objects {
			object = c.attributeIn(c.resolve(object))
			if name := c.dig(object, nameKey); name.IsScalar() {
				members[name.Text()] = cmp.Or(object.Get(valueKey), value.NewUnknown()).WithTrail(name.Trail())
			} else if !object.IsEmpty() {
				rest = name.Shape()
			}
		}
		if rest != nil {
			return value.NewHinted(value.Hints{Certain: value.NewObject(members), Shape: rest[len(rest)-1:]})
		}
		return value.NewObject(members)
	}
}

const attributeClass = "CognitoUserAttribute"

// attributeIn takes an instance of attributeClass for the object that it was made from, unless one is renamed.
func (c *call) attributeIn(v *value.Value) *value.Value {
	if piece, isBare := v.Shape().Bare(); isBare {
		if source := interpret.SymbolOf(piece).Source; source != nil && source.Call != nil &&
			source.Call.Name == attributeClass && len(source.Call.Arguments) == 1 && c.reader.callsOf["setName"] == nil {
			return source.Call.Arguments[0]
		}
	}
	return v
}

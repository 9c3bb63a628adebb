package interpret

import (
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
)

// The places outside the program in which it keeps values under keys that it chooses.
const (
	windowPlace  = "window"
	storagePlace = "storage"
	sessionPlace = "session"
	statePlace   = "state"
	// requestPlace is where a middleware leaves the user for the handlers that follow.
	requestPlace = "request"
)

var (
	requestPaths = strings.Fields("req request res.locals ctx.state request.state")
	userKeys     = strings.Fields("user auth claims current_user currentUser principal identity role groups tenantId tenant_id")
)

// placeOf is "" for a symbol that is no such place.
func placeOf(s *Symbol) string {
	switch s.Root {
	case "window", "globalThis", "global":
		if s.Path == "" {
			return windowPlace
		}
	}
	switch {
	case strings.HasSuffix(s.Path, "Storage"), strings.HasSuffix(s.Root, "Storage") && s.Path == "":
		return storagePlace
	case strings.HasSuffix("."+s.Path, ".session"), strings.HasSuffix(s.Path, "session_state"):
		return sessionPlace
	case s.Root == Parameter && slices.Contains(requestPaths, s.Path), strings.HasSuffix(s.Path, ".getRequest()"),
		s.Root == "flask" && (s.Path == "g" || s.Path == "request"):
		return requestPlace
	}
	return ""
}

// storeIn reports whether the place keeps the value. Storage outlives a page, so it may always hold an earlier one.
func (m *machine) storeIn(place, key string, v Value, at *syntax.Node) bool {
	if place == "" || (place == windowPlace && key == "location") ||
		(place == requestPlace && (v == nil || !slices.Contains(userKeys, key))) {
		return false
	}
	c := m.sharedObject(place).cell(key)
	earlier := c.value
	if place == requestPlace {
		// Each route may run the same middleware again. And a handler need not use all that it is left.
		latest := map[*syntax.Node]Value{}
		for _, o := range optionsOf(earlier) {
			if o.value != nil && o.value.place() != v.place() {
				latest[o.value.place()] = o.value
			}
		}
		earlier = where(earlier, func(old Value) bool { return old != nil && latest[old.place()] == old })
		eachStep(v, 1, func(last *Step, _ string) { last.Read.HasFallback = true })
	}
	if place != windowPlace && earlier != nil {
		v = either(at, earlier, v)
	}
	m.set(c, v)
	return true
}

// storedIn is nil unless the program has stored something. Users can write to storage, so no text in it is certain.
func (m *machine) storedIn(place, key string, at *syntax.Node) Value {
	// A read of a place keeps its activation in memory, and most globals are never assigned.
	if place == "" || (place == windowPlace && !m.names.isAssigned[key]) ||
		(place == requestPlace && !slices.Contains(userKeys, key)) {
		return nil
	}
	stored := where(m.get(m.sharedObject(place).cell(key)), func(v Value) bool { return !isBlank(v) })
	if stored == nil {
		return nil
	}
	if place != windowPlace {
		stored = mapped(stored, func(v Value) Value {
			if _, isSymbol := v.(*Symbol); !isSymbol && holeIn(v) == nil && !isObject(v) {
				return lost(Returned, at, "the "+place)
			}
			return v
		})
	}
	return oneOf(at, option{value: stored}, option{value: null(at), isUnlikely: true})
}

func isObject(v Value) bool {
	_, is := v.(*object)
	return is
}

// environments lists the objects whose members are environment variables.
var environments = strings.Fields("process.env import.meta.env os.environ Bun.env Deno.env $env/static/public " +
	"$env/static/private $env/dynamic/public.env $env/dynamic/private.env @env react-native-config")

func isEnvironment(s *Symbol) bool { return slices.Contains(environments, s.Name()) }

// environmentVariable knows those that a bundler sets for production. It takes nil for the place.
func (m *machine) environmentVariable(name string, at *syntax.Node) Value {
	if at != nil && at.File.Language != syntax.Python && at.File.Language != syntax.Go && (name == "DEV" || name == "PROD") {
		return boolean(at, name == "PROD")
	}
	if name == "NODE_ENV" {
		return newText(at, "production")
	}
	return variable(name)
}

// symbolValue is what a library's member or a global stands for. Mostly that is the symbol itself.
func (m *machine) symbolValue(s *Symbol, at *syntax.Node) Value {
	switch {
	case s.Root == "__name__":
		return newText(at, "module")
	case s.Root == "__DEV__":
		return boolean(at, false)
	case s.Root == "undefined":
		return null(at)
	case s.Root == "flask" && strings.HasSuffix(s.Path, ".config"):
		return m.frameworkSettings(flaskSettings, at)
	case s.Source == nil || s.Root != Parameter:
	case strings.HasSuffix(s.Path, "nextUrl.origin"):
		return &Symbol{Root: Request, Path: "origin"}
	}
	return s
}

func setsItem(m *machine, c *invocation) Value {
	key, isKnown := knownText(c.argument(0))
	if _, isSymbol := c.receiver.(*Symbol); !isSymbol || !isKnown {
		return nil
	}
	m.storeIn(storagePlace, key, c.argument(1), c.at)
	return null(c.at)
}

func getsItem(m *machine, c *invocation) Value {
	if key, isKnown := knownText(c.argument(0)); isKnown {
		return m.storedIn(storagePlace, key, c.at)
	}
	return nil
}

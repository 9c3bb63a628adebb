package interpret

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/code/syntax"
	"github.com/terraformprovidercognito/terraform-provider-cognito/internal/core/value"
)

// The members of a URL. Go's names for them lead to the same.
const (
	addressKey    = "href"
	queryKey      = "search"
	parametersKey = "searchParams"
)

func (m *machine) newURL(at *syntax.Node, address Value) *object {
	o := m.newObject(cmp.Or(address.place(), at), urlObject)
	m.set(o.cell(addressKey), address)
	m.set(o.cell(parametersKey), m.newObject(at, queryObject))
	m.run.urls = append(m.run.urls, o)
	return o
}

// writeOut is a URL or a query as a string.
func (m *machine) writeOut(o *object, at *syntax.Node) Value {
	if o.isBeingWritten {
		return lost(Varies, at, "")
	}
	o.isWrittenOut, o.isBeingWritten = true, true
	defer func() { o.isBeingWritten = false }()
	at = cmp.Or(o.at, at)
	if o.kind == queryObject {
		return m.query(at, o)
	}
	member := func(keys ...string) Value {
		for _, key := range keys {
			if v := m.get(o.cell(key)); v != nil {
				return m.asString(at, v)
			}
		}
		return nil
	}
	address := member(addressKey)
	if host := member("Host"); host != nil {
		address = m.concatenate(at, cmp.Or[Value](member("Scheme"), newText(at, "https")), newText(at, "://"), host)
	}
	if path := member("pathname", "Path"); path != nil {
		address = m.concatenate(at, m.convert(&invocation{at: at}, address, originOf), path)
	}
	parts := []Value{address}
	hasQuery := strings.Contains(shapeOf(optionsOf(address)[0].value).Known(), "?")
	for _, query := range []Value{member(queryKey, "RawQuery"), member(parametersKey)} {
		if !isBlank(query) {
			mark := "?"
			if hasQuery {
				mark = "&"
			}
			query = m.convert(&invocation{at: at}, query, func(shape value.Shape) (value.Shape, bool) {
				trimmed, _ := atStart(func(known string) string { return strings.TrimPrefix(known, "?") })(shape)
				return trimmed, true
			})
			parts, hasQuery = append(parts, newText(at, mark), query), true
		}
	}
	return m.concatenate(at, parts...)
}

// query takes a parameter that only may be there to be there.
func (m *machine) query(at *syntax.Node, parameters *object) Value {
	var parts []Value
	for name, parameter := range m.entries(parameters) {
		if list, isObject := parameter.(*object); isObject && list.kind == listObject {
			parameter = m.memberOfObject(list, "0", at)
		}
		if name == queryKey {
			parts = append(parts, newText(at, "&"), parameter)
		} else {
			parts = append(
				parts,
				newText(at, "&"),
				newText(at, name+"="),
				encodes(m, &invocation{at: at, arguments: []Value{parameter}}),
			)
		}
	}
	if rest := m.restOf(parameters); rest != nil {
		parts = append(parts, newText(at, "&"), computed(at, "", rest))
	}
	return m.concatenate(at, parts[min(1, len(parts)):]...)
}

// encoded leaves a hole as it is, since a parameter is decoded before any hole in it is filled.
func encoded(shape value.Shape) (value.Shape, bool) {
	return inEachPiece(url.QueryEscape)(shape)
}

// originOf drops the path of a URL.
func originOf(address value.Shape) (value.Shape, bool) {
	if len(address) > 0 && address[0].IsHole() {
		switch reference := address[0].Reference(); {
		case isOrigin(address[0]):
			return address[:1], true
		case strings.HasSuffix(reference, "location.href"), strings.HasSuffix(reference, "location"):
			return value.Shape{(&Symbol{Root: "window", Path: "location.origin"}).piece()}, true
		case strings.HasSuffix(reference, "request.url"), strings.HasSuffix(reference, "req.url"):
			return value.Shape{(&Symbol{Root: Request, Path: "origin"}).piece()}, true
		}
	}
	scheme, rest, hasScheme := address.Cut("://")
	host, _, _ := rest.Cut("/")
	return slices.Concat(scheme, value.Shape{{Text: "://"}}, host), hasScheme
}

// partOfURL is nil unless a member is worked out from the others.
func (m *machine) partOfURL(o *object, key string, at *syntax.Node) Value {
	switch {
	case o.kind != urlObject:
		return nil
	case key == addressKey:
		return m.writeOut(o, at)
	case key == "origin":
		return m.convert(&invocation{at: at, name: key}, m.get(o.cell(addressKey)), originOf)
	case m.get(o.cell(key)) == nil:
		return computed(at, key, m.get(o.cell(addressKey)))
	}
	return nil
}

// makesURL takes an address and the base that it may be relative to.
func makesURL(m *machine, c *invocation) Value {
	address := m.asString(c.at, c.argument(0))
	if len(c.arguments) > 1 {
		address = m.resolveURL(c, c.arguments[1], address)
	}
	return m.newURL(c.at, address)
}

func (m *machine) resolveURL(c *invocation, base, address Value) Value {
	return mapped(m.asString(c.at, address), func(address Value) Value {
		switch start := shapeOf(address).Prefix(); {
		case strings.HasPrefix(start, "/"):
			return m.concatenate(c.at, m.convert(c, base, originOf), address)
		case strings.Contains(start, "://"):
			return address
		}
		return computed(c.at, c.name, address, base)
	})
}

func joinsURL(m *machine, c *invocation) Value { return m.resolveURL(c, c.argument(0), c.argument(1)) }

// makesGoURL takes the fields of a url.URL.
func makesGoURL(m *machine, c *invocation) Value {
	o := m.newURL(c.at, lost(Unset, c.at, "Host"))
	m.copyInto(o, c.argument(0))
	return o
}

// makesQuery takes an object, a list of pairs or a string.
func makesQuery(m *machine, c *invocation) Value {
	o := m.newObject(c.at, queryObject)
	if _, isText := c.argument(0).(*text); isText {
		m.set(o.cell(queryKey), c.arguments[0])
	} else {
		m.fill(o, c.argument(0), c.at)
	}
	return o
}

func writesQuery(m *machine, c *invocation) Value { return m.asString(c.at, makesQuery(m, c)) }

func encodes(m *machine, c *invocation) Value {
	return mapped(m.asString(c.at, c.argument(0)), func(v Value) Value {
		if _, isSymbol := v.(*Symbol); isSymbol {
			return v
		}
		return m.convert(c, v, encoded)
	})
}

func onRequestOrigin(m *machine, c *invocation) Value {
	return m.resolveURL(c, &Symbol{Root: Request, Path: "origin"}, c.named(0, "location"))
}

// givesQuery is Query of Go's url.URL, which is a copy.
func givesQuery(m *machine, c *invocation) Value {
	if o, isObject := c.receiver.(*object); isObject && o.kind == urlObject {
		return m.newObject(c.at, queryObject)
	}
	return nil
}
